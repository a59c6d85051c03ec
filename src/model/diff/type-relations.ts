import ts from "typescript";
import { OPAQUE_DECLARATION, standaloneType, type TypeScope } from "./standalone-type.ts";

const MAX_MEMBER_DEPTH = 8;
const FILE_NAME = "/types.ts";
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2022.d.ts", "lib.dom.d.ts"],
};

export interface ScopedType {
  readonly text: string;
  readonly scope: TypeScope;
}

export interface TypePair {
  readonly before: ScopedType;
  readonly after: ScopedType;
}

export interface TypeRelation {
  /** Every value of the old type is one of the new. */
  readonly acceptsOld: boolean;
  /** Every value of the new type is one of the old. */
  readonly fitsOld: boolean;
  /** Assignability overlooks an optional member, yet code that names one stops compiling when it goes. */
  readonly losesOptionalMember: boolean;
  readonly gainsOptionalMember: boolean;
  /** A definition was not at hand, so the types may be closer than they seem. */
  readonly byNameOnly: boolean;
}

/** Asks the compiler's checker about all pairs at once: loading the standard library is most of the cost. */
export function relateTypes(pairs: readonly TypePair[]): TypeRelation[] {
  if (pairs.length === 0) return [];
  const forms = pairs.map(({ before, after }) =>
    [before, after].flatMap(({ text, scope }) => [
      standaloneType(text, "source", scope),
      standaloneType(text, "target", scope),
    ]),
  );
  const blocks = forms.map((four) => `{\n${four.map(({ text }, index) => `type $${index} = ${text};\n`).join("")}}\n`);
  const { program, file } = compile(`${blocks.join("")}${OPAQUE_DECLARATION}\nexport {};\n`);
  const checker = program.getTypeChecker();
  const errors = program.getSemanticDiagnostics(file).map(({ start = -1 }) => start);

  return file.statements.filter(ts.isBlock).map((block, index) => {
    const [oldSource, oldTarget, newSource, newTarget] = block.statements
      .filter(ts.isTypeAliasDeclaration)
      .map((alias) => checker.getTypeFromTypeNode(alias.type));
    // The checker lets a type with an error pass for anything, so its answer would be worthless.
    const isFaulty = errors.some((start) => start >= block.pos && start < block.end);
    if (isFaulty || !oldSource || !oldTarget || !newSource || !newTarget) return UNRELATED;
    return {
      acceptsOld: checker.isTypeAssignableTo(oldSource, newTarget),
      fitsOld: checker.isTypeAssignableTo(newSource, oldTarget),
      losesOptionalMember: lacksOptionalMember(checker, oldSource, newSource),
      gainsOptionalMember: lacksOptionalMember(checker, newSource, oldSource),
      byNameOnly: forms[index]?.some(({ hasOpaqueParts }) => hasOpaqueParts) ?? false,
    };
  });
}

const UNRELATED: TypeRelation = {
  acceptsOld: false,
  fitsOld: false,
  losesOptionalMember: false,
  gainsOptionalMember: false,
  byNameOnly: true,
};

const libraryFiles = new Map<string, ts.SourceFile | undefined>();

function compile(text: string): { program: ts.Program; file: ts.SourceFile } {
  const file = ts.createSourceFile(FILE_NAME, text, ts.ScriptTarget.ES2022);
  const host = ts.createCompilerHost(OPTIONS);
  const getSourceFile: ts.CompilerHost["getSourceFile"] = (name, ...rest) => {
    if (name === FILE_NAME) return file;
    if (!libraryFiles.has(name)) libraryFiles.set(name, host.getSourceFile(name, ...rest));
    return libraryFiles.get(name);
  };
  const jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  return { program: ts.createProgram([FILE_NAME], OPTIONS, { ...host, getSourceFile, jsDocParsingMode }), file };
}

/** Whether `model` has, at any depth, an optional member or an index signature that `other` lacks. */
function lacksOptionalMember(checker: ts.TypeChecker, model: ts.Type, other: ts.Type): boolean {
  const alternatives = (type: ts.Type): ts.Type[] =>
    (type.isUnion() ? type.types : [type]).filter(
      ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
    );
  const innerTypes = (type: ts.Type): readonly ts.Type[] => {
    if (isReference(type)) return checker.getTypeArguments(type);
    return type
      .getCallSignatures()
      .flatMap((signature) => [
        signature.getReturnType(),
        ...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
      ]);
  };

  function lacks(type: ts.Type, candidates: readonly ts.Type[], depth: number): boolean {
    const peers = candidates.flatMap(alternatives);
    if (depth > MAX_MEMBER_DEPTH || peers.length === 0) return false;
    return alternatives(type).some((own) => {
      if (peers.includes(own)) return false;
      const peersInner = peers.map(innerTypes);
      const innerLacks = innerTypes(own).some((inner, index) => {
        return lacks(
          inner,
          peersInner.flatMap((types) => types[index] ?? []),
          depth + 1,
        );
      });
      if (innerLacks || isReference(own)) return innerLacks;
      if (own.getStringIndexType() && !peers.some((peer) => peer.getStringIndexType())) return true;
      return own.getProperties().some((member) => {
        const twins = peers.flatMap((peer) => peer.getProperty(member.name) ?? []);
        if (twins.length > 0) {
          const twinTypes = twins.map((twin) => checker.getTypeOfSymbol(twin));
          return lacks(checker.getTypeOfSymbol(member), twinTypes, depth + 1);
        }
        return (member.flags & ts.SymbolFlags.Optional) !== 0;
      });
    });
  }
  return lacks(model, [other], 0);
}

function isReference(type: ts.Type): type is ts.TypeReference {
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0
  );
}
