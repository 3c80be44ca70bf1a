/* Packets of many sizes through rings in cached memory. Completion is polled in the descriptors. */
#include "dma.h"

#define COUNT_IN_RING 8
#define BUFFER 256
#define PACKETS 40

struct slot {
	volatile struct descriptor bd;
} ALIGNED(64);

static struct slot tx_ring[COUNT_IN_RING], rx_ring[COUNT_IN_RING];
static uint8_t tx_buffer[3 * BUFFER] ALIGNED(CACHE_LINE);
static uint8_t rx_buffers[COUNT_IN_RING][BUFFER] ALIGNED(CACHE_LINE);

static void submit(volatile struct channel *channel, struct slot *ring, unsigned index, void *buffer, uint32_t control)
{
	volatile struct descriptor *bd = &ring[index % COUNT_IN_RING].bd;
	bd->next = (uintptr_t)&ring[(index + 1) % COUNT_IN_RING];
	bd->buffer = (uintptr_t)buffer;
	bd->control = control;
	bd->status = 0;
	dcache_flush(bd, sizeof *bd);
	channel->tail = (uintptr_t)bd;
}

static uint32_t await(struct slot *ring, unsigned index)
{
	volatile struct descriptor *bd = &ring[index % COUNT_IN_RING].bd;
	for (;;) {
		dcache_invalidate(bd, sizeof *bd);
		uint32_t status = bd->status;
		if (status & BD_COMPLETE)
			return status;
	}
}

int main(void)
{
	dma_reset();
	TX->current = (uintptr_t)tx_ring;
	RX->current = (uintptr_t)rx_ring;
	TX->control |= DMA_RUN;
	RX->control |= DMA_RUN;
	dcache_flush(rx_buffers, sizeof rx_buffers);
	for (unsigned index = 0; index < COUNT_IN_RING; index++)
		submit(RX, rx_ring, index, rx_buffers[index], BUFFER);

	unsigned next_rx = 0;
	for (unsigned packet = 0; packet < PACKETS; packet++) {
		uint32_t length = 1 + packet * 97 % sizeof tx_buffer, received = 0, status;
		fill(tx_buffer, length, packet);
		dcache_flush(tx_buffer, length);
		submit(TX, tx_ring, packet, tx_buffer, length | BD_FIRST | BD_LAST);
		await(tx_ring, packet);
		do {
			uint8_t *buffer = rx_buffers[next_rx % COUNT_IN_RING];
			status = await(rx_ring, next_rx);
			dcache_invalidate(buffer, BUFFER);
			CHECK(matches(buffer, status & BD_LENGTH, packet + received));
			received += status & BD_LENGTH;
			submit(RX, rx_ring, next_rx++, buffer, BUFFER);
		} while (!(status & BD_LAST));
		CHECK(received == length);
	}
	printf("%d packets passed\n", PACKETS);
	return 0;
}
