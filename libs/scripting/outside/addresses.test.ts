import { expect, it } from 'vitest';
import { addressAt, isBelow } from './addresses.js';

const base = new URL('https://erp.example.com/api');
const reached = (path: string): string | undefined => {
  const url = addressAt(base, path);
  return url && isBelow(url, base) ? url.href : undefined;
};

it.each([
  ['', ''],
  ['?page=2', '?page=2'],
  ['orders', '/orders'],
  ['/orders/a b', '/orders/a%20b'],
  ['a%2Fb/..c', '/a%2Fb/..c'],
  ['@other.example.com', '/@other.example.com'],
  ['//other.example.com', '//other.example.com'],
  ['https://erp.example.com/api/orders?page=2', '/orders?page=2'],
])('the path "%s" stays below the host', (path, rest) => {
  expect(reached(path)).toBe(base.href + rest);
});

it.each([
  ...['..', '../admin', '%2e%2e/admin', '..\\admin', '..%2fadmin', '%252e%252e%252fadmin', '..;/admin', '../api2'],
  ...['https://other.example.com/api', 'http://erp.example.com/api', 'https://erp.example.com:8443/api'],
  ...['https://clerk@erp.example.com/api', 'file:///api', 'https://'],
])('the path "%s" does not', (path) => {
  expect(reached(path)).toBeUndefined();
});
