// The line between the browser and the node, which a case can cut, and on which it can count requests.
import {once} from 'node:events';
import {createServer, request} from 'node:http';

export class Line {
  url = '';
  isCut = false;

  /** Each as its method and its path. @type {string[]} */
  requests = [];

  /** @param {string} node */
  constructor(node) {
    this.server = createServer((asked, answer) => {
      if (this.isCut) {
        asked.socket.destroy();
        return;
      }
      this.requests.push(`${asked.method} ${asked.url}`);
      const passed = request(new URL(asked.url ?? '', node), {method: asked.method, headers: asked.headers}, given =>
        given.pipe(answer.writeHead(given.statusCode ?? 500, given.headers)));
      passed.on('error', () => asked.socket.destroy());
      answer.on('close', () => answer.writableFinished || passed.destroy());
      asked.pipe(passed);
    });
  }

  /** @param {string} node */
  static async to(node) {
    const line = new Line(node);
    await once(line.server.listen(0, '127.0.0.1'), 'listening');
    line.url = `http://127.0.0.1:${Object(line.server.address()).port}/`;
    return line;
  }

  reset() {
    this.isCut = false;
    this.requests = [];
  }

  close() {
    this.server.closeAllConnections();
    this.server.close();
  }
}
