#include "transfer.h"

static uint8_t tx_buffer[64] ALIGNED(CACHE_LINE), rx_buffer[256] ALIGNED(CACHE_LINE);
static struct descriptor rx_descriptor ALIGNED(64);

/* Gives receive one descriptor. What is sent after the first packet stays in the FIFO until this is called again. */
static inline void arm_receive(void)
{
	rx_descriptor = (struct descriptor){ .next = (uintptr_t)&rx_descriptor, .buffer = (uintptr_t)rx_buffer, .control = sizeof rx_buffer };
	dcache_flush_all();
	if (RX->status & DMA_HALTED)
		dma_start_chain(RX, &rx_descriptor, &rx_descriptor);
	else
		RX->tail = (uintptr_t)&rx_descriptor;
}

static inline void describe(struct descriptor *bd, const struct descriptor *next, uint32_t control)
{
	*bd = (struct descriptor){ .next = (uintptr_t)next, .buffer = (uintptr_t)tx_buffer, .control = control };
}
