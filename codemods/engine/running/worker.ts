import { parentPort, workerData } from 'node:worker_threads';
import { takeJobs, type Work } from './jobs.js';

takeJobs(workerData as Work, (done) => parentPort?.postMessage(done));
