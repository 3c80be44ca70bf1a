/* Erases, programs and reads one sector of the QSPI flash. A timer interrupt keeps time and wakes the core. */
#include "qspi.h"

#define TIMER_LOAD REG(0xF8F00600)
#define TIMER_CONTROL REG(0xF8F00608)
#define TIMER_STATUS REG(0xF8F0060C)
#define TIMER_RUN_AND_INTERRUPT 7
#define TIMER_IRQ 29
#define TICKS_PER_MS 10

#define ADDRESS 0x100000u

static const char greeting[] = "Hello from the flash!";
static uint8_t written[FLASH_SECTOR], read_back[FLASH_SECTOR];
static volatile unsigned timer_ticks;

static void on_timer(void *unused)
{
	(void)unused;
	TIMER_STATUS = 1;
	timer_ticks++;
}

static void start_timer(void)
{
	irq_attach(TIMER_IRQ, on_timer, NULL);
	TIMER_LOAD = TICKS_PER_SECOND / (1000 * TICKS_PER_MS) - 1;
	TIMER_CONTROL = TIMER_RUN_AND_INTERRUPT;
	interrupts_on();
}

static void sleep_while_busy(void)
{
	while (flash_busy())
		wfi();
}

static void step_done(const char *step)
{
	static unsigned began;
	unsigned took = timer_ticks - began;
	printf("  %-28s %4u.%u ms\n", step, took / TICKS_PER_MS, took % TICKS_PER_MS);
	began = timer_ticks;
}

int main(void)
{
	for (size_t i = 0; i < sizeof written; i++)
		written[i] = i * 7 + (i >> 8);
	memcpy(written, greeting, sizeof greeting);

	qspi_init();
	uint32_t id = flash_id();
	printf("QSPI flash %06X, %u MiB\n", (unsigned)id, 1u << (((id & 0xFF) - 20) & 31));
	start_timer();

	flash_erase_sector(ADDRESS);
	sleep_while_busy();
	step_done("erase 64 KiB");

	for (size_t at = 0; at < sizeof written; at += FLASH_PAGE) {
		flash_program_page(ADDRESS + at, written + at, FLASH_PAGE);
		sleep_while_busy();
	}
	step_done("program 256 pages");

	flash_read(ADDRESS, read_back, sizeof read_back);
	CHECK(memcmp(read_back, written, sizeof written) == 0);
	step_done("read back and compare");

	qspi_map(FAST_READ, 1);
	printf("Mapped at 0x%08X: \"%s\"\n", QSPI_WINDOW + ADDRESS, (const char *)(QSPI_WINDOW + ADDRESS));

	TIMER_CONTROL = 0;
	printf("Demo finished after %u timer interrupts.\n", timer_ticks);
	return 0;
}
