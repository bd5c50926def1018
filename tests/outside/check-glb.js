// Prints what the Khronos validator says of a GLB file, as JSON.
import {readFileSync} from 'node:fs';
import validator from 'gltf-validator';

const report = await validator.validateBytes(new Uint8Array(readFileSync(process.argv[2])));
console.log(JSON.stringify(report.issues.messages.filter(message => message.severity <= 1)));
