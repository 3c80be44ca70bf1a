/* A payload behind a 2-byte header is not aligned to the 32-bit bus. */
#include "transfer.h"

#define HEADER (FAULTY ? 2 : 4)

static uint8_t tx_buffer[128] ALIGNED(CACHE_LINE), rx_buffer[128] ALIGNED(CACHE_LINE);

int main(void)
{
	fill(tx_buffer + HEADER, 64, 1);
	return verdict(transfer(tx_buffer + HEADER, rx_buffer, 64) && matches(rx_buffer, 64, 1));
}
