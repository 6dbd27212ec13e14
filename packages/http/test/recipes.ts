// The recipes of docs/http.md, each in an application that has other routes and its usual JSON parser.
import { createServer, type Server } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { jsonResponse, problem, readJson } from '@wirefit/http';
import express, { type ErrorRequestHandler } from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { Order } from './support.js';

/** Each has the routes `/orders`, `/native`, which wirefit leaves alone, and `/late`, whose body the framework has taken. */
export const SERVERS: Record<string, () => Server | Promise<Server>> = {
  Hono() {
    const orders = new Hono();
    orders.post('/', async (c) => jsonResponse(Order, await readJson(Order, c.req.raw), { status: 201 }));
    orders.post('/late', async (c) => c.json([await c.req.json(), await readJson(Order, c.req.raw)]));
    orders.onError((error) => problem(error));

    const app = new Hono().route('/orders', orders);
    app.post('/native', async (c) => c.json(await c.req.json()));
    app.onError((error, c) => c.text(error.message, 500));
    const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
    return createServer((request, response) => void listener(request, response));
  },

  Express() {
    async function send(res: express.Response, answer: Response) {
      res
        .status(answer.status)
        .setHeaders(answer.headers)
        .end(await answer.text());
    }
    const refuse: ErrorRequestHandler = (error, _req, res, _next) => send(res, problem(error));
    const create: express.RequestHandler = async (req, res) =>
      send(res, jsonResponse(Order, await readJson(Order, req), { status: 201 }));

    const app = express();
    app.post('/orders', create, refuse);
    app.use(express.json());
    app.post('/orders/late', create, refuse);
    app.post('/native', (req, res) => void res.json(req.body));
    app.use(((error, _req, res, _next) => void res.status(500).send(error.message)) as ErrorRequestHandler);
    return createServer(app);
  },

  async Fastify() {
    const app = Fastify();
    app.setErrorHandler((error: Error, _request, reply) => reply.code(500).send(error.message));
    app.register(async (orders) => {
      orders.removeAllContentTypeParsers();
      orders.addContentTypeParser('*', (_request, _body, done) => done(null));
      orders.setErrorHandler(async (error) => problem(error));
      orders.post('/orders', async ({ raw }) => jsonResponse(Order, await readJson(Order, raw), { status: 201 }));
    });
    app.register(async (late) => {
      late.setErrorHandler(async (error) => problem(error));
      late.post('/orders/late', async ({ raw }) => jsonResponse(Order, await readJson(Order, raw)));
    });
    app.post('/native', async ({ body }) => body);
    await app.ready();
    return app.server;
  },
};
