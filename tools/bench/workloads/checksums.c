/* CRC-32 by table and by bit, Adler-32 and SHA-256. */
#include "workload.h"

static uint8_t data[32768];
static uint32_t crc_table[256];
static uint32_t round_constants[64];

static uint32_t crc_bits(uint32_t crc)
{
	for (int bit = 0; bit < 8; bit++)
		crc = crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1;
	return crc;
}

static NOINLINE uint32_t crc32(const uint8_t *bytes, size_t length)
{
	uint32_t crc = ~0u;
	while (length--)
		crc = crc_table[(crc ^ *bytes++) & 0xFF] ^ crc >> 8;
	return ~crc;
}

static NOINLINE uint32_t crc32_bitwise(const uint8_t *bytes, size_t length)
{
	uint32_t crc = ~0u;
	while (length--)
		crc = crc_bits(crc ^ *bytes++);
	return ~crc;
}

static NOINLINE uint32_t adler32(const uint8_t *bytes, size_t length)
{
	uint32_t a = 1, b = 0;
	while (length--) {
		a = (a + *bytes++) % 65521;
		b = (b + a) % 65521;
	}
	return b << 16 | a;
}

#define ROR(x, n) ((x) >> (n) | (x) << (32 - (n)))

/* The SHA-256 compression function, with random round constants. */
static NOINLINE void compress(uint32_t state[8], const uint8_t *block)
{
	uint32_t w[64];
	for (int i = 0; i < 16; i++, block += 4)
		w[i] = (uint32_t)block[0] << 24 | block[1] << 16 | block[2] << 8 | block[3];
	for (int i = 16; i < 64; i++)
		w[i] = w[i - 16] + (ROR(w[i - 15], 7) ^ ROR(w[i - 15], 18) ^ w[i - 15] >> 3) + w[i - 7] +
		       (ROR(w[i - 2], 17) ^ ROR(w[i - 2], 19) ^ w[i - 2] >> 10);
	uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
	uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
	for (int i = 0; i < 64; i++) {
		uint32_t t1 = h + (ROR(e, 6) ^ ROR(e, 11) ^ ROR(e, 25)) + ((e & f) ^ (~e & g)) + round_constants[i] + w[i];
		uint32_t t2 = (ROR(a, 2) ^ ROR(a, 13) ^ ROR(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
		h = g, g = f, f = e, e = d + t1, d = c, c = b, b = a, a = t1 + t2;
	}
	state[0] += a, state[1] += b, state[2] += c, state[3] += d;
	state[4] += e, state[5] += f, state[6] += g, state[7] += h;
}

int main(void)
{
	for (size_t i = 0; i < sizeof data; i++)
		data[i] = next_random();
	for (int i = 0; i < 256; i++)
		crc_table[i] = crc_bits(i);
	for (int i = 0; i < 64; i++)
		round_constants[i] = next_random();

	uint32_t sum = 0, state[8] = {1, 2, 3, 4, 5, 6, 7, 8};
	for (int round = 0; round < DEFAULT_ROUNDS(2300); round++) {
		sum = mix(sum, crc32(data, sizeof data));
		sum = mix(sum, crc32_bitwise(data, sizeof data / 8));
		sum = mix(sum, adler32(data, sizeof data));
		for (size_t at = 0; at < sizeof data; at += 64)
			compress(state, data + at);
		data[sum % sizeof data] ^= state[round & 7];
	}
	return report(mix(sum, state[0]));
}
