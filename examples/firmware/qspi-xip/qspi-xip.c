/* Programs a function into the QSPI flash, and calls it in place through the linear window. */
#include "../flash-demo/qspi.h"

#define ADDRESS 0x200000u

typedef uint32_t checksum(const uint8_t *bytes, size_t count, uintptr_t *ran_at);

extern const uint8_t __start_movable[], __stop_movable[];

/* It calls nothing and uses no absolute address, so it runs wherever it is copied. */
__attribute__((section("movable"))) NOINLINE static uint32_t crc32(const uint8_t *bytes, size_t count,
								   uintptr_t *ran_at)
{
	uint32_t crc = ~0u;
	__asm__ volatile("mov %0, pc" : "=r"(*ran_at));
	while (count--) {
		crc ^= *bytes++;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320u : 0);
	}
	return ~crc;
}

static void run(const char *name, checksum *function)
{
	uintptr_t ran_at;
	uint32_t crc = function((const uint8_t *)"123456789", 9, &ran_at);
	printf("%s: CRC %08X, computed at %03Xxxxxx\n", name, (unsigned)crc, (unsigned)(ran_at >> 20));
}

int main(void)
{
	size_t bytes = __stop_movable - __start_movable;
	CHECK(bytes <= FLASH_PAGE);
	run("from DDR", crc32);

	qspi_init();
	flash_erase_sector(ADDRESS);
	while (flash_busy())
		;
	flash_program_page(ADDRESS, __start_movable, bytes);
	while (flash_busy())
		;

	qspi_map(FAST_READ, 1);
	icache_invalidate();
	run("from flash", (checksum *)(QSPI_WINDOW + ADDRESS + ((uintptr_t)crc32 - (uintptr_t)__start_movable)));
	return 0;
}
