import { App, Stack, Tags } from 'aws-cdk-lib';
import { Fanfold } from './fanfold.ts';
import { propsFromContext } from './props-from-context.ts';

const app = new App();
const stack = new Stack(app, app.node.tryGetContext('stack') ?? 'Fanfold', {
  description: 'Fanfold: spool files in, PDFs out',
});
const { api } = new Fanfold(stack, 'Pipeline', propsFromContext(stack));

// LocalStack must be told the console's origin before it starts. With this tag it does not draw one at random.
const urlId: string | undefined = app.node.tryGetContext('localstackUrlId');
if (api && urlId) Tags.of(api.function).add('_custom_id_', urlId);
