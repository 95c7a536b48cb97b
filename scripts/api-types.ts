// Writes the console's types from the OpenAPI document. Run it after a change to a route's schemas.
import { writeFileSync } from 'node:fs';
import { openApiDocument } from '../functions/api/openapi.ts';
import { ROUTES } from '../functions/api/routes.ts';
import { typesOfApi } from './api-types/types-of-api.ts';

writeFileSync(new URL('../console/api/api-types.ts', import.meta.url), typesOfApi(openApiDocument(ROUTES)));
