// The server's API, which /openapi.json describes.

import { parse } from "./json.js";

/** The server's refusal. Its `status` is 0 if there was no answer. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** A tag for templates that escapes what it is given: path`sessions/${id}`. */
export const path = (parts, ...values) => String.raw(parts, ...values.map(encodeURIComponent));

/** A query string, without the fields that are empty. */
export function query(fields) {
  const text = String(new URLSearchParams(Object.entries(fields).filter(([, value]) => value)));
  return text && `?${text}`;
}

export const get = (url) => send("GET", url);

export async function send(method, url, body) {
  const request = body ? { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } } : {};
  let response, text;
  try {
    response = await fetch(url, { method, ...request });
    text = await response.text();
  } catch {
    throw new Refusal(0, "the server cannot be reached");
  }
  if (response.status === 401) location.reload();
  const answer = response.headers.get("Content-Type")?.includes("json") && text ? parse(text) : null;
  if (!response.ok) throw new Refusal(response.status, answer?.error ?? `the server answered ${response.status}`);
  return answer;
}
