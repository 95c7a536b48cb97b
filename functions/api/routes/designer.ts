import { z } from 'zod';
import { Hold } from '../../../shared/base/faults/hold.ts';
import { Place } from '../../../shared/base/settings/place.ts';
import { CHANNEL_NAMES } from '../../../shared/delivery/channels/channels.ts';
import { checkCut } from '../../../shared/delivery/reports/check-cut.ts';
import type { Report } from '../../../shared/delivery/reports/report.ts';
import { samplePages } from '../../../shared/services/samples/sample.ts';
import { cutWholeSample } from '../../../shared/services/samples/sample-cuts.ts';
import { compileField, fieldSchema } from '../../../shared/split/fields/field.ts';
import type { CutDocument } from '../../../shared/split/splitting/cut-documents.ts';
import { detailsSchema } from '../job-schemas.ts';
import { openReport, sampleReportShape, sampleRoute } from '../open-sample.ts';
import { type Route, route } from '../route.ts';

const VALUES_AT_ONCE = 200;
/** So that the longest sample's list still fits in one answer from Lambda. */
const KEY_CHARACTERS = 40;
const counted = z.int().min(1);
const text = z.string().optional();
const jsonSchema = z.looseObject({});

const sheetSchema = z
  .looseObject({
    number: counted,
    count: counted,
    width: z.number().describe('In points.'),
    height: z.number(),
    pdf: z.string().describe('This one sheet, in base64.'),
    elements: z.array(
      z.looseObject({
        origin: z.looseObject({
          file: z.string(),
          path: z.array(z.union([z.string(), z.number()])).describe("It ends in the element's kind."),
        }),
        kind: z.string(),
        box: z
          .looseObject({ x: z.number(), y: z.number(), width: z.number(), height: z.number() })
          .meta({ title: 'Box' })
          .optional()
          .describe('In points, from the top left corner.'),
        note: text,
      }),
    ),
  })
  .meta({ title: 'Sheet' });

const previewSchema = z
  .looseObject({
    page: counted,
    pageCount: counted,
    lines: z.array(z.string()),
    fields: z.record(z.string(), z.string()),
    isComposed: z
      .boolean()
      .describe('The page has a look of its own, which a copy keeps unless it is given a size.'),
    isExact: z.boolean().describe('False while only the pages nearby have been cut.'),
    key: text.describe('Absent for a page that is excluded.'),
    held: text.describe('Why a run would hold the page.'),
    code: text,
    details: detailsSchema,
    deliveries: z.array(
      z.looseObject({ name: z.string(), channel: z.string(), destination: text, omitted: text }),
    ),
    warnings: z.array(z.string()),
    sheet: sheetSchema.optional(),
  })
  .meta({ title: 'Preview' });

function isHeld(report: Report, document: CutDocument): true | undefined {
  try {
    return void checkCut(report, document, false);
  } catch (fault) {
    if (fault instanceof Hold) return true;
    throw fault;
  }
}

export const designerRoutes: Route[] = [
  route({
    ...sampleRoute,
    path: '/samples/:sample/preview',
    summary:
      "One page of a sample, and its document's recipients and output under changed files. Nothing is sent",
    audit: 'sample.preview',
    body: z.strictObject({ ...sampleReportShape, page: counted.default(1), sheet: counted.optional() }),
    returns: previewSchema,
    async handle(call) {
      const { previewPage } = await import('../../../shared/services/samples/preview-page.ts');
      const { mailLimitsOf } = await import('../../../shared/services/planning/dry-send.ts');
      const { home, body } = call;
      const { page, sheet } = body;
      return previewPage({
        ...(await openReport(call)),
        secrets: home.secrets,
        mail: mailLimitsOf(home),
        page,
        sheet,
      });
    },
  }),
  route({
    ...sampleRoute,
    path: '/samples/:sample/cuts',
    summary: 'Where the whole of a sample would be cut into documents',
    audit: 'sample.cuts',
    body: z.strictObject(sampleReportShape),
    returns: z.object({
      documents: z.array(
        z
          .object({
            key: z.string(),
            pages: z.array(z.tuple([counted, counted])),
            held: z
              .boolean()
              .optional()
              .describe('It is held for its pages or fields. Recipients and outputs are not tried.'),
          })
          .meta({ title: 'CutDocument' }),
      ),
    }),
    async handle(call) {
      const { sample, report } = await openReport(call);
      const { documents } = await cutWholeSample(sample, report, await samplePages(sample, report.input));
      return {
        documents: documents.map((one) => ({
          key: one.key.slice(0, KEY_CHARACTERS),
          pages: one.pages,
          held: isHeld(report, one),
        })),
      };
    },
  }),
  route({
    ...sampleRoute,
    path: '/samples/:sample/values',
    summary: `A field's value on each page of a sample, ${VALUES_AT_ONCE} pages at a time`,
    audit: 'sample.values',
    body: z.strictObject({ ...sampleReportShape, field: fieldSchema, from: counted.default(1) }),
    returns: z.object({ values: z.array(z.string()), pageCount: counted }),
    async handle(call) {
      const { field, from } = call.body;
      const { sample, report } = await openReport(call);
      const { read } = compileField('trial', field, new Place(() => 'The field'));
      const pages = await samplePages(sample, report.input);
      const values: string[] = [];
      for await (const { page } of pages.read([[from, Math.min(pages.count, from + VALUES_AT_ONCE - 1)]]))
        values.push(read(page));
      return { values, pageCount: pages.count };
    },
  }),
  route({
    method: 'GET',
    path: '/config/settings',
    summary: 'The settings of each kind of element and channel, as JSON Schema',
    role: 'designer',
    grant: 'none',
    audit: 'config.settings',
    returns: z.looseObject({
      elements: z.record(z.string(), jsonSchema),
      delivery: jsonSchema,
      channels: z.array(z.string()).describe('The keys of a delivery that name a channel.'),
      field: jsonSchema,
      page: jsonSchema,
    }),
    async handle() {
      const { ELEMENTS } = await import('../../../shared/output/design/elements/elements.ts');
      const { deliverySchema } = await import('../../../shared/delivery/reports/delivery-settings.ts');
      const { designSchema } = await import('../../../shared/output/design/design-settings.ts');
      const describe = (schema: z.ZodType): object =>
        z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
      const children = z.array(z.record(z.string(), z.unknown()));
      return {
        elements: Object.fromEntries(
          [...ELEMENTS].map(([name, kind]) => [name, describe(kind.schema(children))]),
        ),
        delivery: describe(deliverySchema),
        channels: CHANNEL_NAMES,
        field: describe(fieldSchema),
        page: describe(designSchema.shape.page),
      };
    },
  }),
];
