/* The ways in which firmware waits. Each prints how many ticks it should have taken, and how many it took. */
#include "zynq.h"

#define GLOBAL_TIMER_LOW REG(0xF8F00200)
#define TIMER_LOAD REG(0xF8F00600)
#define TIMER_COUNT REG(0xF8F00604)
#define TIMER_CONTROL REG(0xF8F00608)
#define TIMER_STATUS REG(0xF8F0060C)
#define TIMER_ENABLE 1
#define TIMER_RELOAD 2
#define TIMER_INTERRUPT 4
#define TIMER_PRESCALER(divisor) (((divisor) - 1) << 8)
#define TIMER_IRQ 29

#define MILLISECOND (TICKS_PER_SECOND / 1000)
#define WAIT (WAIT_MS * MILLISECOND)

static volatile uint32_t interrupts;
static volatile uint32_t per_millisecond = MILLISECOND;

static void start_timer(uint32_t load, uint32_t control)
{
	TIMER_CONTROL = 0;
	TIMER_STATUS = 1;
	TIMER_LOAD = load;
	TIMER_CONTROL = TIMER_ENABLE | control;
}

static void count_interrupt(void *unused)
{
	(void)unused;
	TIMER_STATUS = 1;
	interrupts++;
}

static NOINLINE uint32_t read_register(uintptr_t address) { return REG(address); }
static NOINLINE uint32_t milliseconds(void) { return ticks() / per_millisecond; }

static void one_sleep(void) { sleep_ms(WAIT_MS); }

static void low_word_difference(void)
{
	uint32_t start = GLOBAL_TIMER_LOW;
	while ((int32_t)(GLOBAL_TIMER_LOW - start - WAIT) < 0) {
	}
}

static void divided_clock(void)
{
	uint32_t start = milliseconds();
	while (milliseconds() - start < WAIT_MS) {
	}
}

static void status_flag(void)
{
	start_timer(WAIT, 0);
	while (!(read_register((uintptr_t)&TIMER_STATUS) & 1)) {
	}
}

/* The count passes this value once, and holds it for only 256 ticks. */
static void exact_count(void)
{
	start_timer(WAIT / 256 + 5000, TIMER_PRESCALER(256));
	while (TIMER_COUNT != 5000) {
	}
}

/* As an RTOS port does before its scheduler runs: it must see every period of the counter. */
static void summed_periods(void)
{
	start_timer(MILLISECOND - 1, TIMER_RELOAD);
	for (uint32_t last = TIMER_COUNT, elapsed = 0; elapsed < WAIT;) {
		uint32_t now = TIMER_COUNT;
		elapsed += now <= last ? last - now : last + MILLISECOND - now;
		last = now;
	}
}

static void counted_changes(void)
{
	for (uint32_t last = milliseconds(), changes = 0; changes < WAIT_MS;) {
		uint32_t now = milliseconds();
		changes += now != last;
		last = now;
	}
}

static void cycle_counter(void)
{
	uint32_t cycles;
	__asm__ volatile("mcr p15, 0, %0, c9, c12, 0" ::"r"(5));
	__asm__ volatile("mcr p15, 0, %0, c9, c12, 1" ::"r"(BIT(31)));
	do
		__asm__ volatile("mrc p15, 0, %0, c9, c13, 0" : "=r"(cycles));
	while (cycles < 2 * WAIT);
}

static void start_ticking(void)
{
	interrupts = 0;
	start_timer(MILLISECOND - 1, TIMER_RELOAD | TIMER_INTERRUPT);
	irq_attach(TIMER_IRQ, count_interrupt, NULL);
	interrupts_on();
}

static void ram_flag(void)
{
	start_ticking();
	while (interrupts < WAIT_MS) {
	}
}

static void critical_sections(void)
{
	start_ticking();
	for (uint32_t seen = 0; seen < WAIT_MS; interrupts_on()) {
		interrupts_off();
		seen = interrupts;
	}
}

static void wait_for_interrupt(void)
{
	start_ticking();
	while (interrupts < WAIT_MS)
		wfi();
}

static void sleep_under_interrupts(void)
{
	start_ticking();
	sleep_ms(WAIT_MS);
	CHECK(interrupts == WAIT_MS);
}

#define MEASURE(wait) measure(#wait, wait)
static void measure(const char *name, void (*wait)(void))
{
	console_flush();
	/* Start on a whole millisecond, so that the waits that count those are as long as the others. */
	for (uint32_t before = milliseconds(); milliseconds() == before;) {
	}
	uint64_t start = ticks();
	wait();
	uint32_t taken = ticks() - start;
	interrupts_off();
	TIMER_CONTROL = 0;
	printf("%s %u %u\n", name, WAIT, (unsigned)taken);
}

int main(void)
{
	irq_init();
	MEASURE(one_sleep);
	MEASURE(low_word_difference);
	MEASURE(divided_clock);
	MEASURE(status_flag);
	MEASURE(exact_count);
	MEASURE(summed_periods);
	MEASURE(counted_changes);
	MEASURE(cycle_counter);
	MEASURE(ram_flag);
	MEASURE(critical_sections);
	MEASURE(wait_for_interrupt);
	MEASURE(sleep_under_interrupts);
	for (int i = 0; i < 3000; i++)
		sleep_us(1);
	return 0;
}
