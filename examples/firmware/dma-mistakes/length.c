/* A 14-bit length register holds at most 16383, so 20000 bytes need two transfers. */
#include "transfer.h"

#define SIZE 20000
#define STEP (FAULTY ? SIZE : SIZE / 2)

static uint8_t tx_buffer[SIZE] ALIGNED(CACHE_LINE), rx_buffer[SIZE] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, SIZE, 1);
	dcache_flush_all();
	for (uint32_t done = 0; done < SIZE; done += STEP)
		CHECK(loop_back(tx_buffer + done, rx_buffer + done, STEP));
	dcache_invalidate(rx_buffer, SIZE);
	return verdict(matches(rx_buffer, SIZE, 1));
}
