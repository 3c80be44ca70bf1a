/* One mistake for each of the main SPI and flash diagnostics. Type its letter to make it. */
#include "../flash-demo/qspi.h"

#define ADDRESS 0x100000u
#define WRITE_STATUS 0x01
#define PROTECT_EVERYTHING 0x1C

static const uint8_t zeros[32];
static const uint8_t pattern[4] = {0x12, 0x34, 0x56, 0x78};
static uint8_t buffer[32];

static void wait_until_ready(void)
{
	while (flash_busy())
		;
}

static void wait_until_sent(void)
{
	while (!(QSPI_STATUS & STATUS_TX_EMPTY))
		;
}

static void read_with(uint8_t opcode)
{
	flash_begin(opcode, ADDRESS);
	qspi_exchange(NULL, buffer, sizeof buffer);
	qspi_deselect();
}

static void forget_write_enable(void)
{
	flash_begin(PAGE_PROGRAM, ADDRESS);
	qspi_exchange(pattern, NULL, sizeof pattern);
	qspi_deselect();
}

static void read_while_erasing(void)
{
	flash_erase_sector(ADDRESS);
	flash_read(ADDRESS, buffer, sizeof buffer);
}

static void program_without_erasing(void)
{
	flash_program_page(ADDRESS, zeros, sizeof zeros);
	wait_until_ready();
	flash_program_page(ADDRESS, pattern, sizeof pattern);
}

static void program_across_a_page(void) { flash_program_page(ADDRESS + 0x1F0, zeros, sizeof zeros); }

/* The second register holds the quad-enable bit. */
static void write_status(uint8_t first, uint8_t second)
{
	flash_write_enable();
	qspi_select();
	qspi_exchange((uint8_t[]){WRITE_STATUS, first, second}, NULL, 3);
	qspi_deselect();
	wait_until_ready();
}

static void program_while_protected(void)
{
	write_status(PROTECT_EVERYTHING, 0);
	flash_program_page(ADDRESS, pattern, sizeof pattern);
}

static void lose_quad_enable(void)
{
	write_status(0, 0);
	read_with(QUAD_READ);
}

static void miscount_dummy_bytes(void)
{
	qspi_map(FAST_READ, 2);
	buffer[0] = *(volatile uint8_t *)(QSPI_WINDOW + ADDRESS);
}

static void read_too_fast(void)
{
	QSPI_CONFIG &= ~CONFIG_DIVIDE_BY(256);
	read_with(READ);
}

static void let_the_fifo_run_dry(void)
{
	QSPI_CONFIG &= ~(CONFIG_MANUAL_SELECT | CONFIG_DESELECT);
	QSPI_TXD0 = READ;
	sleep_us(10);
	QSPI_TXD0 = READ_STATUS;
	wait_until_sent();
}

static void overfill_the_fifo(void)
{
	QSPI_CONFIG |= CONFIG_MANUAL_START;
	for (int word = 0; word < 64; word++)
		QSPI_TXD0 = READ;
}

static void ignore_the_replies(void)
{
	flash_begin(READ, ADDRESS);
	for (int word = 0; word < 64; word++) {
		QSPI_TXD0 = 0;
		wait_until_sent();
	}
	qspi_deselect();
}

static void deselect_too_soon(void)
{
	flash_begin(READ, ADDRESS);
	QSPI_TXD0 = 0;
	qspi_deselect();
}

static void write_through_the_window(void)
{
	qspi_map(FAST_READ, 1);
	REG(QSPI_WINDOW + ADDRESS) = 0;
}

#define MISTAKE(function) {#function, function}

static const struct {
	const char *name;
	void (*make)(void);
} mistakes[] = {
	MISTAKE(forget_write_enable),      MISTAKE(read_while_erasing),      MISTAKE(program_without_erasing),
	MISTAKE(program_across_a_page),    MISTAKE(program_while_protected), MISTAKE(lose_quad_enable),
	MISTAKE(miscount_dummy_bytes),     MISTAKE(read_too_fast),           MISTAKE(let_the_fifo_run_dry),
	MISTAKE(overfill_the_fifo),        MISTAKE(ignore_the_replies),      MISTAKE(deselect_too_soon),
	MISTAKE(write_through_the_window),
};

int main(void)
{
	for (unsigned i = 0; i < COUNT(mistakes); i++)
		printf("%c: %s\n", 'a' + i, mistakes[i].name);
	unsigned choice;
	do
		choice = getchar() - 'a';
	while (choice >= COUNT(mistakes));
	qspi_init();
	mistakes[choice].make();
	printf("Done, and the hardware said nothing.\n");
	return 0;
}
