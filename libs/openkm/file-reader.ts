import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { extractionOptions } from '#libs/extraction';
import { ExtractionWorkers, type Extraction } from '#libs/extractors';
import { Problem, Settings } from '#libs/platform';

export interface LooseFile {
  path: string;
  name: string;
}

/** Reads a file while its caller waits, in a worker process that the extraction queue does not hold up. */
@Injectable()
export class FileReader implements OnApplicationShutdown {
  private readonly workers = new ExtractionWorkers({ workers: 1 });

  constructor(private readonly settings: Settings) {}

  async read(file: LooseFile): Promise<Extraction> {
    const result = await this.workers.extract(file, extractionOptions(this.settings, false));
    if (result.state !== 'done' && result.transient) throw new Problem('busy', result.reason);
    return result;
  }

  onApplicationShutdown(): Promise<void> {
    return this.workers.close();
  }
}
