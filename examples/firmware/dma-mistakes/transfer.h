/* Each program here is built twice: with FAULTY 1 it makes one mistake, and with FAULTY 0 it is correct. */
#include "../dma/dma.h"

/* One packet out and back, with no cache maintenance. */
static NOINLINE __attribute__((unused)) bool loop_back(const void *from, void *to, uint32_t length)
{
	dma_start(RX, to, length);
	dma_start(TX, from, length);
	return dma_wait(TX) && dma_wait(RX);
}

/* The same with all of it. */
static inline bool transfer(const void *from, void *to, uint32_t length)
{
	dcache_flush(from, length);
	dcache_flush(to, length);
	bool finished = loop_back(from, to, length);
	dcache_invalidate(to, length);
	return finished;
}

static inline int verdict(bool passed)
{
	puts(passed ? "passed" : "failed");
	return !passed;
}
