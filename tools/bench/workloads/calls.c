/* Recursion, calls through pointers and a bytecode interpreter's switch. */
#include "workload.h"

static NOINLINE uint32_t fibonacci(uint32_t n)
{
	return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
}

static NOINLINE uint32_t queens(uint32_t all, uint32_t columns, uint32_t left, uint32_t right)
{
	uint32_t count = columns == all;
	for (uint32_t open = all & ~(columns | left | right); open; open &= open - 1) {
		uint32_t bit = open & -open;
		count += queens(all, columns | bit, (left | bit) << 1, (right | bit) >> 1);
	}
	return count;
}

struct expression {
	uint32_t (*evaluate)(const struct expression *, uint32_t x);
	const struct expression *a, *b;
	uint32_t value;
};

#define EVALUATE(e) ((e)->evaluate((e), x))
static uint32_t leaf(const struct expression *e, uint32_t x) { return e->value ^ x; }
static uint32_t add(const struct expression *e, uint32_t x) { return EVALUATE(e->a) + EVALUATE(e->b); }
static uint32_t multiply(const struct expression *e, uint32_t x) { return EVALUATE(e->a) * (EVALUATE(e->b) | 1); }
static uint32_t divide(const struct expression *e, uint32_t x) { return EVALUATE(e->a) / (EVALUATE(e->b) >> 24 | 1); }
static uint32_t choose(const struct expression *e, uint32_t x) { return x & 4 ? EVALUATE(e->a) : ~EVALUATE(e->b); }

static const struct expression *grow(int depth)
{
	static struct expression pool[1024];
	static unsigned used;
	static uint32_t (*const kinds[])(const struct expression *, uint32_t) = {add, add, multiply, divide, choose};
	struct expression *e = &pool[used++];
	e->value = next_random();
	e->evaluate = depth ? kinds[e->value % COUNT(kinds)] : leaf;
	if (depth) {
		e->a = grow(depth - 1);
		e->b = grow(depth - 1);
	}
	return e;
}

static NOINLINE uint32_t interpret(const uint8_t *code, size_t length, uint32_t seed)
{
	uint32_t slots[8] = {seed, 1, 2, 3, 4, 5, 6, 7}, top = seed;
	for (size_t pc = 0; pc < length; pc++) {
		uint32_t *slot = &slots[code[pc] & 7];
		switch (code[pc] >> 5) {
		case 0: top += *slot; break;
		case 1: top ^= *slot >> 3; break;
		case 2: *slot = top; break;
		case 3: top = top * 33 + 7; break;
		case 4: pc += top >> 9 & 1; break;
		case 5: top = top << 7 | top >> 25; break;
		case 6: *slot -= top > *slot ? top : 1; break;
		case 7: top = __builtin_bswap32(top) - *slot; break;
		}
	}
	return top;
}

int main(void)
{
	static uint8_t code[2048];
	for (size_t i = 0; i < sizeof code; i++)
		code[i] = next_random();
	const struct expression *tree = grow(9);

	uint32_t sum = 0;
	for (int round = 0; round < DEFAULT_ROUNDS(900); round++) {
		sum = mix(sum, fibonacci(20 + (sum & 1)));
		sum = mix(sum, queens((0x100 << (round & 1)) - 1, 0, 0, 0));
		for (uint32_t x = 0; x < 40; x++)
			sum = mix(sum, EVALUATE(tree));
		for (int i = 0; i < 16; i++)
			sum = interpret(code, sizeof code, sum);
	}
	return report(sum);
}
