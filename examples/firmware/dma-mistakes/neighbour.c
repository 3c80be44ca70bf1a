/* A counter shares the last cache line of the receive buffer, and the invalidate takes its new value away. */
#include "transfer.h"

static uint8_t tx_buffer[100] ALIGNED(CACHE_LINE);
static struct {
	uint8_t data[100];
	volatile uint32_t packets ALIGNED(FAULTY ? 4 : CACHE_LINE);
} receiver ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer, 100, 1);
	dcache_flush_all();
	CHECK(loop_back(tx_buffer, receiver.data, 100));
	receiver.packets++;
	dcache_invalidate(receiver.data, 100);
	return verdict(matches(receiver.data, 100, 1) && receiver.packets == 1);
}
