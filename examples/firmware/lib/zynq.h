/* A small bare-metal runtime for the Zynq-7000. See ../README.md. */
#ifndef ZYNQ_H
#define ZYNQ_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef RT_CPU_HZ
#define RT_CPU_HZ 666666687u
#endif

#define REG(address) (*(volatile uint32_t *)(uintptr_t)(address))
#define BIT(n) (1u << (n))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define CACHE_LINE 32
#define ALIGNED(bytes) __attribute__((aligned(bytes)))
#define NOINLINE __attribute__((noinline, noclone))

static inline void dsb(void) { __asm__ volatile("dsb" ::: "memory"); }
static inline void isb(void) { __asm__ volatile("isb" ::: "memory"); }
static inline void wfi(void) { __asm__ volatile("wfi" ::: "memory"); }
static inline void wfe(void) { __asm__ volatile("wfe" ::: "memory"); }
static inline void sev(void) { __asm__ volatile("sev" ::: "memory"); }

/* Console. printf knows %c %s %d %i %u %x %X %p %%, a width, the flags 0 and -, and l, ll and z. */
int printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
int vprintf(const char *format, va_list args);
int puts(const char *text);
int putchar(int c);
int getchar(void);
bool console_has_input(void);
void console_flush(void);

/* Ending. Returning from main calls exit. */
void exit(int status) __attribute__((noreturn));
void system_reset(void) __attribute__((noreturn));
/* Starts another program as a boot loader does: interrupts masked, caches flushed and off, MMU off. */
void hand_off(uint32_t entry) __attribute__((noreturn));

/* Prints the condition and exits with status 1 unless it holds. */
#define CHECK(condition) ((condition) ? (void)0 : check_failed(#condition, __LINE__))
void check_failed(const char *condition, int line) __attribute__((noreturn));

/* Time, from the global timer. The sleeps poll it. */
#define TICKS_PER_SECOND (RT_CPU_HZ / 2)
uint64_t ticks(void);
void sleep_us(uint32_t microseconds);
void sleep_ms(uint32_t milliseconds);
void sleep_s(uint32_t seconds);

/* Interrupts. main starts with them masked at the core and the GIC untouched. */
typedef void (*irq_handler)(void *argument);
enum irq_trigger { IRQ_LEVEL, IRQ_EDGE };

static inline void interrupts_on(void) { __asm__ volatile("cpsie i" ::: "memory"); }
static inline void interrupts_off(void) { __asm__ volatile("cpsid i" ::: "memory"); }
/* Enables the GIC, with every shared interrupt disabled, level-sensitive, at priority 0xA0 and sent to CPU0. */
void irq_init(void);
/* Registers the handler and enables the interrupt. Calls irq_init the first time. */
void irq_attach(unsigned id, irq_handler handler, void *argument);
void irq_enable(unsigned id);
void irq_disable(unsigned id);
void irq_set_trigger(unsigned id, enum irq_trigger trigger);
void irq_set_priority(unsigned id, uint8_t priority);
void irq_raise_software(unsigned id);
/* Replaces the GIC dispatcher, for a controller on the core's legacy IRQ pin. */
void irq_set_dispatcher(void (*dispatcher)(void));

/* Cache maintenance on every line that the range touches. dcache_* does L1 and L2; flush is clean and invalidate. */
void dcache_clean(const volatile void *start, size_t bytes);
void dcache_flush(const volatile void *start, size_t bytes);
void dcache_invalidate(const volatile void *start, size_t bytes);
void dcache_flush_all(void);
void dcache_off(void);
void l1_clean(const volatile void *start, size_t bytes);
void l1_flush(const volatile void *start, size_t bytes);
void l1_invalidate(const volatile void *start, size_t bytes);
void l2_clean(const volatile void *start, size_t bytes);
void l2_flush(const volatile void *start, size_t bytes);
void l2_invalidate(const volatile void *start, size_t bytes);
void icache_invalidate(void);

/* The translation table is 4096 identity-mapped sections of 1 MiB in domain 0, which is a client. */
#define SECTION_FAULT 0x00000u
#define SECTION_STRONGLY_ORDERED 0x00C12u
#define SECTION_DEVICE 0x00C16u
#define SECTION_UNCACHED 0x11C02u
#define SECTION_CACHED 0x11C0Eu
extern uint32_t translation_table[4096];
/* Flushes the caches, then gives the section that holds the address new attributes. */
void mmu_set_section(uintptr_t address, uint32_t attributes);
void tlb_invalidate(void);

void *memcpy(void *to, const void *from, size_t bytes);
void *memmove(void *to, const void *from, size_t bytes);
void *memset(void *to, int value, size_t bytes);
int memcmp(const void *a, const void *b, size_t bytes);
size_t strlen(const char *text);
int strcmp(const char *a, const char *b);

#endif
