/* LZ77 with hash chains and Elias gamma codes, there and back. */
#include "workload.h"

#define BYTES 32768
#define WINDOW_BITS 12
#define MIN_MATCH 3
#define MAX_MATCH 64
#define MAX_PROBES 16

struct bits {
	uint8_t *at;
	uint32_t held;
	int count;
};

static uint8_t plain[BYTES + MAX_MATCH], packed[BYTES * 2], unpacked[BYTES + MAX_MATCH];
static uint16_t heads[4096], previous[BYTES];

static void put_bits(struct bits *out, uint32_t value, int count)
{
	out->held = out->held << count | value;
	for (out->count += count; out->count >= 8;)
		*out->at++ = out->held >> (out->count -= 8);
}

static uint32_t get_bits(struct bits *in, int count)
{
	for (; in->count < count; in->count += 8)
		in->held = in->held << 8 | *in->at++;
	in->count -= count;
	return in->held >> in->count & ((1u << count) - 1);
}

static void remember(int at)
{
	unsigned hash = (plain[at] << 16 | plain[at + 1] << 8 | plain[at + 2]) * 2654435761u >> 20;
	previous[at] = heads[hash];
	heads[hash] = at;
}

static NOINLINE size_t pack(void)
{
	struct bits out = {packed, 0, 0};
	memset(heads, 0, sizeof heads);
	for (int at = 0; at < BYTES;) {
		remember(at);
		int best = 0, distance = 0;
		int candidate = previous[at];
		for (int probe = 0; probe < MAX_PROBES && candidate && at - candidate < 1 << WINDOW_BITS; probe++) {
			int length = 0;
			while (length < MAX_MATCH && at + length < BYTES && plain[candidate + length] == plain[at + length])
				length++;
			if (length > best)
				best = length, distance = at - candidate;
			candidate = previous[candidate];
		}
		if (best < MIN_MATCH) {
			put_bits(&out, 0x100 | plain[at++], 9);
			continue;
		}
		put_bits(&out, best, 2 * (31 - __builtin_clz(best)) + 1);
		put_bits(&out, distance, WINDOW_BITS);
		for (at++; --best; at++)
			remember(at);
	}
	put_bits(&out, 0, 7);
	return out.at - packed;
}

static NOINLINE void unpack(void)
{
	struct bits in = {packed, 0, 0};
	for (uint8_t *out = unpacked; out < unpacked + BYTES;) {
		int zeros = 0;
		while (!get_bits(&in, 1))
			zeros++;
		if (zeros == 0) {
			*out++ = get_bits(&in, 8);
			continue;
		}
		int length = 1 << zeros | get_bits(&in, zeros);
		for (const uint8_t *from = out - get_bits(&in, WINDOW_BITS); length--;)
			*out++ = *from++;
	}
}

int main(void)
{
	uint32_t sum = 0;
	for (int round = 0; round < DEFAULT_ROUNDS(560); round++) {
		fill_with_text((char *)plain, BYTES);
		size_t size = pack();
		unpack();
		CHECK(memcmp(plain, unpacked, BYTES) == 0);
		sum = mix(sum, size + packed[size / 2]);
	}
	return report(sum);
}
