import { fileNameOf, type Message, type Position } from "./diagnostic.js";
import { expanderOr } from "./routine-messages.js";

export const nameErrors = {
  undeclared: (name: string): Message => ({
    text: `undeclared identifier: '${name}'`,
    hint: "declare it above this line, or import the module that has it",
  }),
  unknownMember: (name: string, type: string): Message => ({
    text: `undeclared field or routine '${name}' for type '${type}'`,
    hint: "add the field to the type, or declare or import a routine that takes the value first",
  }),
  unknownField: (name: string, type: string, fields: readonly string[]): Message => ({
    text: `undeclared field '${name}' for type '${type}'`,
    hint: fields.length > 0 ? `its fields are: ${fields.join(", ")}` : "it has no fields",
  }),
  privateField: (name: string, type: string): Message => ({
    text: `the field '${name}' of '${type}' is not accessible here`,
    hint: `write '${name}*' in its declaration to export it`,
  }),
  ambiguous: (name: string, places: readonly string[]): Message => ({
    text: `ambiguous identifier: '${name}'`,
    details: [...new Set(places)],
    hint: "put the module's or the enum's name in front, or give the expected type",
  }),
  redefinition: (name: string, { file, line }: Position): Message => ({
    text: `redefinition of '${name}'`,
    hint: `it is first declared on line ${line} of ${fileNameOf(file.path)}; rename one, or assign to the first`,
  }),
  identifierExpected: (found: string): Message => ({ text: `identifier expected, but found '${found}'` }),
  notAValue: (kind: string, name: string): Message => ({
    text: `'${name}' is a ${expanderOr(kind, "generic routine")} and has no value of its own`,
    hint: "call it, or give it the types that it needs",
  }),
  resultNotInferred: (): Message => ({
    text: "the type of 'result' is not known yet",
    hint: "assign to it first, or state the return type",
  }),
  badExportMarker: (marker: string): Message => ({ text: `invalid export marker '${marker}'`, hint: "write '*'" }),
  exportedLocal: (name: string): Message => ({
    text: `'${name}' cannot be exported: only top-level declarations can`,
    hint: "remove the '*', or move the declaration out of its block",
  }),
  badModuleName: (): Message => ({
    text: "invalid module name",
    hint: "write it as in 'import std/strutils', 'import ./folder/name' or 'import std/[os, math]'",
  }),
  missingModule: (path: string): Message => ({
    text: `cannot open file: ${path}`,
    hint: "check the spelling, or name its folder with --path:DIR; --lib DIR adds the modules of an installed Nim",
  }),
  unbundledModule: (path: string): Message => ({
    text: `cannot open file: the module '${path}' is not supported by nim2ts's standard library`,
    hint: "--lib DIR takes such modules from the lib folder of an installed Nim",
  }),
  unreadableFile: (path: string): Message => ({
    text: `cannot open file: ${path}`,
    hint: "check the spelling of the path",
  }),
  notInModule: (name: string, module: string): Message => ({
    text: `undeclared identifier: module '${module}' exports no '${name}'`,
    hint: `check the spelling, or write '${name}*' there to export it`,
  }),
  nestedImport: (): Message => ({
    text: "'import' is only allowed at the top level of a module",
    hint: "move it to the top of the file",
  }),
  selfImport: (name: string): Message => ({
    text: `module '${name}' cannot import itself`,
    hint: `for the standard library's, write std/${name}`,
  }),
  recursiveInclude: (path: string): Message => ({
    text: `recursive dependency: '${path}' includes itself`,
    hint: "use 'import', which allows cycles",
  }),
  topLevelDefer: (): Message => ({
    text: "'defer' is not allowed at the top level of a module",
    hint: "put it in a proc or a block",
  }),
};
