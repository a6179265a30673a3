// What every view builds on: the reader's choices, the packed data, and a way to make elements.
"use strict";

// The choices in force. Views listen for "page", "variant", "analysis" and "step", which come in that order.
const view = { page: null, number: 0, variant: null, index: 0, analysis: null, points: [], step: 0 };
const listeners = {};
const on = (event, listener) => (listeners[event] ??= []).push(listener);
const announce = (event) => (listeners[event] ?? []).forEach((listener) => listener(view));

const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
const fixed = (value, decimals) => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "");

// A string among the children becomes text, never markup.
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) if (value != null) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child != null && child !== false) element.append(child);
  return element;
}
const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// Call `act` with the value of a data attribute when an element that bears it is clicked or entered.
function onPick(name, act) {
  const pick = (event) => {
    const element = event.target.closest?.(`[data-${name}]`);
    if (element) act(element.dataset[name]);
  };
  document.addEventListener("click", pick);
  document.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("tr, li") && pick(event));
}

function markCurrent(name, value) {
  for (const element of all(`[data-${name}]`)) element.setAttribute("aria-current", element.dataset[name] === String(value));
}

async function unpackBytes(key) {
  const text = byId(`data-${key}`)?.textContent;
  if (!text) return null;
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

const unpackJson = async (key) => JSON.parse(new TextDecoder().decode(await unpackBytes(key)));

// The inverse of `packed_counts` in packing.py.
async function unpackCounts(key, rows) {
  const bytes = await unpackBytes(key);
  if (!bytes) return null;
  const size = bytes.length / 4;
  const table = Array.from({ length: rows }, () => new Int32Array(size / rows));
  for (let column = 0, at = 0; at < size; column++) {
    for (let row = 0, sum = 0; row < rows; row++, at++) {
      const word = bytes[at] | (bytes[size + at] << 8) | (bytes[2 * size + at] << 16) | (bytes[3 * size + at] << 24);
      table[row][column] = sum += (word >>> 1) ^ -(word & 1);
    }
  }
  return table;
}
