import { parentPort, workerData } from 'node:worker_threads';
import { type Route, takeJobs, type Work } from './jobs.js';

takeJobs(...(workerData as [Work, Route]), (done) => parentPort?.postMessage(done));
