// The parts of OpenAPI 3.1 that the comparison reads.

export interface Document {
  paths: Record<string, PathItem>;
  components?: { schemas?: Record<string, Schema> };
  security?: object[];
}

export type Method = "get" | "put" | "post" | "delete" | "options" | "head" | "patch" | "trace";

export type PathItem = Partial<Record<Method, Operation>> & { parameters?: Parameter[] };

export interface Operation {
  operationId?: string;
  parameters?: Parameter[];
  requestBody?: { required?: boolean; content: Content };
  responses: Record<string, Reply>;
  security?: object[];
}

export interface Parameter {
  name: string;
  in: string;
  required?: boolean;
  schema?: Schema;
}

export interface Reply {
  headers?: Record<string, { schema?: Schema }>;
  content?: Content;
}

/** By media type. */
export type Content = Record<string, { schema?: Schema }>;

export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  oneOf?: Schema[];
  anyOf?: Schema[];
  type?: string | string[];
  enum?: unknown[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
  [keyword: string]: unknown;
}
