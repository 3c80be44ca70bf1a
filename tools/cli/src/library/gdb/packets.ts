// Framing of the GDB remote serial protocol (GDB manual, appendix E.1). Packets are Latin-1 strings.

export const LARGEST_PACKET = 0x1_0000;

export type Received =
  { readonly kind: 'packet'; readonly data: string } | { readonly kind: 'corrupt' | 'interrupt' | 'resend' };

function checksum(body: string): string {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum += body.charCodeAt(index);
  return (sum & 0xff).toString(16).padStart(2, '0');
}

function flipEscapeBit(character: string): string {
  return String.fromCharCode(character.charCodeAt(0) ^ 0x20);
}

export function frame(data: string): string {
  const body = data.replace(/[#$}*]/g, (special) => `}${flipEscapeBit(special)}`);
  return `$${body}#${checksum(body)}`;
}

/** Finds packets in a byte stream, however it was cut. */
export class PacketReader {
  private pending: string = '';

  *read(chunk: string): Generator<Received> {
    this.pending += chunk;
    while (this.pending !== '') {
      const [first] = this.pending;
      if (first !== '$') {
        this.pending = this.pending.slice(1);
        if (first === '\x03') yield { kind: 'interrupt' };
        if (first === '-') yield { kind: 'resend' };
        continue;
      }
      const end = this.pending.indexOf('#');
      if (end < 0 && this.pending.length > 2 * LARGEST_PACKET) {
        this.pending = '';
        yield { kind: 'corrupt' };
      }
      if (end < 0 || this.pending.length < end + 3) return;
      const body = this.pending.slice(1, end);
      const intact = this.pending.slice(end + 1, end + 3).toLowerCase() === checksum(body);
      this.pending = this.pending.slice(end + 3);
      yield intact
        ? { kind: 'packet', data: body.replace(/}(.)/gs, (_, escaped: string) => flipEscapeBit(escaped)) }
        : { kind: 'corrupt' };
    }
  }
}
