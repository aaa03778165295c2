import type { Command } from 'commander';
import { paginate } from '../../sdk/api/paginate.ts';
import { connect } from '../connection/connect.ts';
import { collect, printTable } from '../terminal/table.ts';
import { examples, type JsonOptions, type ServerOptions, withOptions } from '../usage/options.ts';

export function define(command: Command): void {
  command
    .description('Find the secrets whose key contains a text, in upper or lower case. It looks at no value.')
    .argument('<text>')
    .option('-p, --project <name>', 'only in this project (default: all that you can see)');
  withOptions(command, 'url', 'json')
    .addHelpText('after', examples('keyloft find stripe'))
    .action(async (text: string, options: ServerOptions & JsonOptions & { project?: string }) => {
      const { client } = await connect(options);
      printTable(
        options,
        await collect(paginate(client.secrets.search, { text, project: options.project })),
        {
          KEY: (found) => found.key,
          PROJECT: (found) => found.project,
          ENVIRONMENTS: (found) => found.environments.join(', '),
        },
        'No key contains that.',
      );
    });
}
