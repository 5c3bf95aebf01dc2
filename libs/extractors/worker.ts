import { serve } from '#libs/worker-pool';
import { extractFile } from './extract-file.js';
import type { ExtractionRequest } from './workers.js';

serve(({ file, options }: ExtractionRequest) => extractFile(file, options));
