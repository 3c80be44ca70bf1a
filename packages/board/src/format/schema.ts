import { type AnyBlockDefinition, type JsonSchema, schemaOf } from '@zynqsim/core-bus';
import { PLACEHOLDER_TYPE, placeholderConfig } from '../compose/placeholder.js';
import { boardCodec, isJsonObject } from './description.js';

/** A file may be one layer of many, so any key may be missing, or null to remove it. */
function asLayer(schema: JsonSchema): JsonSchema {
  const nullable = (inner: unknown): JsonSchema => {
    const layered = asLayer(inner as JsonSchema);
    return {
      ...(layered.description ? { description: layered.description } : {}),
      anyOf: [layered, { type: 'null' }],
    };
  };
  const { properties, additionalProperties } = schema;
  return {
    ...schema,
    ...(isJsonObject(properties) && {
      properties: Object.fromEntries(
        Object.entries(properties).map(([key, inner]) => [key, nullable(inner)]),
      ),
    }),
    ...(isJsonObject(additionalProperties) && { additionalProperties: nullable(additionalProperties) }),
  };
}

/** The JSON Schema of a board file, for editors, with the parameters of each of `blocks`. */
export function boardSchema(blocks: readonly AnyBlockDefinition[]): JsonSchema {
  const types = [...blocks, { type: PLACEHOLDER_TYPE, config: placeholderConfig }];
  const board = boardCodec.schema as { properties: { instances: { additionalProperties: JsonSchema } } };
  const instance = board.properties.instances.additionalProperties as {
    properties: Record<string, JsonSchema>;
  };
  const typed: JsonSchema = {
    ...instance,
    properties: {
      ...instance.properties,
      type: { ...instance.properties.type, examples: types.map(({ type }) => type) },
    },
    allOf: types.map(({ type, config }) => ({
      if: { properties: { type: { const: type } }, required: ['type'] },
      // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
      then: { properties: { parameters: asLayer(schemaOf(config)) } },
    })),
  };
  const instances = { ...board.properties.instances, additionalProperties: typed };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'zynqsim board',
    ...asLayer({ ...board, properties: { ...board.properties, instances } }),
    required: ['version'],
  };
}
