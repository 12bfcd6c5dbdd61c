import ipaddr from 'ipaddr.js';

export interface Network {
  name: string;
  isInternal: boolean;
}

const INTERNAL_RANGES = ['private', 'loopback', 'linkLocal', 'uniqueLocal', 'carrierGradeNat'];

/** The block within which one person's address moves by itself: /24, /16 for internal IPv4, /48 for IPv6. */
export function networkOf(text: string): Network | null {
  if (!ipaddr.isValid(text)) return null;
  const address = ipaddr.process(text);
  const isInternal = INTERNAL_RANGES.includes(address.range());
  const keptBytes = address.kind() === 'ipv6' ? 6 : isInternal ? 2 : 3;
  return { name: address.toByteArray().slice(0, keptBytes).join('.'), isInternal };
}
