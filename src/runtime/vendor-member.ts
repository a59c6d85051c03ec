/**
 * The type that a vendor's declarations give a member. `Otherwise` stands in where they lack the member, or leave it
 * `any` or `unknown`, as they do when one of their own imports is missing.
 */
export type VendorMember<Vendor, Key extends string, Otherwise> = 0 extends 1 & Vendor
  ? Otherwise
  : Key extends keyof Vendor
    ? unknown extends Vendor[Key]
      ? Otherwise
      : Vendor[Key]
    : Otherwise;
