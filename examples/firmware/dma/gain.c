/* Sends samples through a stream accelerator that multiplies them by the value in its first register. */
#include "dma.h"

#define GAIN REG(0x43C00000)

static int32_t samples[8] ALIGNED(CACHE_LINE) = { 1, 2, 3, 4, -5, -6, 70, 800 };
static int32_t results[8] ALIGNED(CACHE_LINE);

int main(void)
{
	dma_reset();
	GAIN = 3;
	dcache_flush(samples, sizeof samples);
	dcache_flush(results, sizeof results);
	dma_start(RX, results, sizeof results);
	dma_start(TX, samples, sizeof samples);
	CHECK(dma_wait(RX));
	dcache_invalidate(results, sizeof results);
	for (unsigned i = 0; i < COUNT(results); i++)
		printf("%d%c", (int)results[i], i + 1 < COUNT(results) ? ' ' : '\n');
	return 0;
}
