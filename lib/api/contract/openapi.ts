import { z } from 'zod';
import { type Endpoint, xmlType } from './endpoint';
import { checked, problem } from './shapes';

/** As input, an object is left open, so that a client's validator accepts the fields of later versions. */
function schemaOf(type: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, ...schema } = z.toJSONSchema(type, { io: 'input' });
  return schema;
}

const json = (type: z.ZodType): object => ({ 'application/json': { schema: schemaOf(type) } });

const failure = {
  description: 'A problem, as in RFC 9457. With 429, Retry-After gives the seconds to wait.',
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
};

function operation({ route, id, summary, scope, query, body, edits, answer, status }: Endpoint): object {
  const { properties = {}, required = [] } = schemaOf(query);
  const parameters = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: route.includes(`{${name}}`) ? 'path' : 'query',
    required: required.includes(name),
    schema,
  }));
  const ifMatch = { name: 'If-Match', in: 'header', required: true, schema: { type: 'string' } };
  const content = answer && (answer === xmlType ? { [xmlType]: {} } : json(answer));
  return {
    operationId: id,
    summary,
    security: [{ token: [scope] }],
    parameters: [...parameters, ...(edits ? [ifMatch] : [])],
    requestBody: body && { required: true, content: body instanceof z.ZodType ? json(body) : { [body.mediaType]: {} } },
    responses: { [content ? (status ?? 200) : 204]: { description: 'Done.', content }, default: failure },
  };
}

const check = {
  operationId: 'check',
  summary: 'Check metadata of up to 1 MB. It needs no token, and stores nothing',
  security: [],
  parameters: [{ name: 'profile', in: 'query', required: false, schema: { type: 'string' } }],
  requestBody: { required: true, content: { [xmlType]: {} } },
  responses: { 200: { description: 'The findings on each entity.', content: json(checked) }, default: failure },
};

export function openApiDocument(endpoints: Endpoint[]): object {
  const paths: Record<string, object> = { '/check': { post: check } };
  for (const one of endpoints) {
    const [method = '', path = ''] = one.route.split(' ');
    paths[path] = { ...paths[path], [method.toLowerCase()]: operation(one) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Fedreg', version: '1' },
    servers: [{ url: '/api/v1' }],
    paths,
    components: {
      schemas: { Problem: schemaOf(problem) },
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer', description: 'Create a token on your account page.' },
      },
    },
  };
}
