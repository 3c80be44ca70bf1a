/* Runs programs on the PS DMA controller and prints what they did. QEMU must print the same. */
#include "zynq.h"

#define DMAC(offset) REG(0xF8003000u + (offset))
#define INTEN DMAC(0x020)
#define INTCLR DMAC(0x02C)
#define FAULTING DMAC(0x034)
#define FAULT_TYPE(channel) DMAC(0x040 + 4 * (channel))
#define STATUS(channel) (DMAC(0x100 + 8 * (channel)) & 0xF)
#define SOURCE(channel) DMAC(0x400 + 0x20 * (channel))
#define DESTINATION(channel) DMAC(0x404 + 0x20 * (channel))

enum { END = 0x00, KILL = 0x01, LD = 0x04, ST = 0x08, STZ = 0x0C, WMB = 0x13, SEV = 0x34, GO = 0xA0, MOV = 0xBC };
enum { LP0 = 0x20, LP1 = 0x22, LPEND0 = 0x38, LPEND1 = 0x3C, ADD_TO_DESTINATION = 0x56 };
enum { SAR, CCR, DAR };

/* One side of the CCR: whether the address moves, the size of a beat as a power of two, and the beats. */
#define SIDE(increments, size, beats) ((increments) | (size) << 1 | ((beats) - 1) << 4)
#define CONTROL(from, to) ((from) | (to) << 14)

static const uint8_t interrupts[8] = { 46, 47, 48, 49, 72, 73, 74, 75 };
static uint8_t source[1024] ALIGNED(CACHE_LINE), destination[1024] ALIGNED(CACHE_LINE), program[64] ALIGNED(CACHE_LINE);
static uint8_t *next;
static volatile bool done;

static void on_done(void *channel)
{
	INTCLR = BIT((uintptr_t)channel);
	done = true;
}

static void emit(const uint8_t *bytes, size_t count)
{
	memcpy(next, bytes, count);
	next += count;
}

#define EMIT(...) emit((const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }))

static void move(uint8_t target, uint32_t value)
{
	EMIT(MOV, target, value, value >> 8, value >> 16, value >> 24);
}

static void begin(uint32_t from, uint32_t to, uint32_t control)
{
	next = program;
	memset(destination, 0xEE, sizeof destination);
	move(SAR, (uintptr_t)source + from);
	move(DAR, (uintptr_t)destination + to);
	move(CCR, control);
}

static void debug(uint32_t instruction, uint32_t operand)
{
	DMAC(0xD08) = instruction;
	DMAC(0xD0C) = operand;
	DMAC(0xD04) = 0;
}

static void start(unsigned channel)
{
	EMIT(WMB, SEV, channel << 3, END);
	done = false;
	dcache_flush_all();
	debug(channel << 24 | GO << 16, (uintptr_t)program);
}

static void run(unsigned channel, const char *name)
{
	INTEN |= BIT(channel);
	irq_attach(interrupts[channel], on_done, (void *)channel);
	start(channel);
	while (!done || STATUS(channel) != 0) {
	}
	dcache_invalidate(destination, sizeof destination);
	uint32_t sum = 0;
	for (unsigned i = 0; i < sizeof destination; i++)
		sum = sum * 31 + destination[i];
	printf("%s: source +%u, destination +%u, sum %08x\n", name, (unsigned)(SOURCE(channel) - (uintptr_t)source),
	       (unsigned)(DESTINATION(channel) - (uintptr_t)destination), (unsigned)sum);
}

int main(void)
{
	for (unsigned i = 0; i < sizeof source; i++)
		source[i] = i * 7 + (i >> 8);
	irq_init();
	interrupts_on();

	begin(0, 0, CONTROL(SIDE(1, 3, 4), SIDE(1, 3, 4)));
	EMIT(LP1, 3, LP0, 6, LD, ST, LPEND0, 2, LPEND1, 6);
	run(0, "nested loops");

	begin(3, 5, CONTROL(SIDE(1, 0, 1), SIDE(1, 0, 1)));
	EMIT(LP0, 99, LD, ST, LPEND0, 2);
	run(1, "bytes");

	begin(0, 0, CONTROL(SIDE(1, 3, 4), SIDE(1, 1, 4)));
	EMIT(LD, ST, ST, ST, ST);
	run(2, "narrowing");

	begin(8, 0, CONTROL(SIDE(0, 2, 4), SIDE(1, 2, 4)));
	EMIT(LD, ST, LD, ST);
	run(3, "fixed source");

	begin(0, 16, CONTROL(SIDE(1, 2, 4), SIDE(0, 2, 4)));
	EMIT(LD, ST);
	run(4, "fixed destination");

	begin(0, 0, CONTROL(SIDE(1, 2, 2), SIDE(1, 2, 2)));
	EMIT(LP0, 7, STZ, LPEND0, 1);
	run(5, "zeros");

	begin(2, 0, CONTROL(SIDE(1, 2, 4), SIDE(1, 1, 7)));
	EMIT(LD, ST);
	run(6, "unaligned source");

	begin(0, 0, CONTROL(SIDE(1, 2, 2), SIDE(1, 2, 2)));
	EMIT(LD, ST, ADD_TO_DESTINATION, 0, 1, LD, ST);
	run(7, "stride");

	next = program;
	EMIT(0xFF);
	start(0);
	while (!FAULTING) {
	}
	printf("fault: channels %x, type %x, status %x\n", (unsigned)FAULTING, (unsigned)FAULT_TYPE(0), (unsigned)STATUS(0));
	debug(KILL << 16 | 1, 0);
	while (STATUS(0) != 0) {
	}
	puts("finished");
	return 0;
}
