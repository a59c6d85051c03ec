import { Component, signal } from "@angular/core";
import { FormControl, FormsModule, ReactiveFormsModule } from "@angular/forms";
import { PaperCheckboxDirective } from "../out/angular/paper-checkbox.js";
import { PaperInputDirective } from "../out/angular/paper-input.js";
import { SlButtonDirective } from "../out/angular/sl-button.js";
import { SlInputDirective } from "../out/angular/sl-input.js";

@Component({
  selector: "app-order",
  imports: [
    FormsModule,
    ReactiveFormsModule,
    PaperCheckboxDirective,
    PaperInputDirective,
    SlButtonDirective,
    SlInputDirective,
  ],
  template: `
    <main>
      <paper-input label="Name" [formControl]="name" />
      <sl-input label="City" [(value)]="city" />
      <paper-checkbox [(ngModel)]="isGift">Wrap as a gift</paper-checkbox>
      <sl-button variant="primary" (click)="fillIn()">Use my last order</sl-button>
      <output>{{ isGift() ? "A gift" : "A parcel" }} for {{ name.value }} in {{ city() }}</output>
    </main>
  `,
})
export class Order {
  protected readonly name = new FormControl("");
  protected readonly city = signal("");
  protected readonly isGift = signal(false);

  protected fillIn(): void {
    this.name.setValue("Ada");
    this.city.set("London");
    this.isGift.set(false);
  }
}
