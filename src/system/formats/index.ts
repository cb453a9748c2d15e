// Data formats that work on both strings and buffers: base64, digests and JSON.
import './base64';
import './digests';
import './json';
