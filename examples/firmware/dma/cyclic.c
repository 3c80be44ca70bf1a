/* One descriptor each way that points to itself, in cyclic mode. The DMA is still running when main returns. */
#include "dma.h"

#define PACKET 256
#define DMA_CYCLIC BIT(4)
#define OUTSIDE_THE_RING ((void *)0x40)

/* The engine and the CPU both write these all the time, so they are not cached. */
static volatile struct shared {
	struct descriptor tx ALIGNED(64), rx ALIGNED(64);
	uint32_t sent[PACKET / 4], received[PACKET / 4];
} *const shared = (void *)0x01000000;

static void circle(volatile struct channel *channel, volatile struct descriptor *bd, volatile void *buffer, uint32_t flags)
{
	bd->next = (uintptr_t)bd;
	bd->buffer = (uintptr_t)buffer;
	bd->control = PACKET | flags;
	dsb();
	channel->control |= DMA_CYCLIC;
	dma_start_chain(channel, bd, OUTSIDE_THE_RING);
}

int main(void)
{
	mmu_set_section((uintptr_t)shared, SECTION_UNCACHED);
	dma_reset();
	circle(RX, &shared->rx, shared->received, 0);
	circle(TX, &shared->tx, shared->sent, BD_FIRST | BD_LAST);
	for (uint32_t value = 1; value <= 100; value++) {
		shared->sent[0] = value;
		while (shared->received[0] != value) {
		}
	}
	puts("100 values came round");
	return 0;
}
