/* Shared by the runtime's own files. */
#ifndef INTERNAL_H
#define INTERNAL_H

#include "zynq.h"

#define CP15_WRITE(name, value) __asm__ volatile("mcr p15, " name ::"r"(value) : "memory")
#define CP15_READ(name) ({ uint32_t value_; __asm__ volatile("mrc p15, " name : "=r"(value_)); value_; })

#define SCTLR "0, %0, c1, c0, 0"
#define SCTLR_MMU BIT(0)
#define SCTLR_DCACHE BIT(2)
#define SCTLR_PREDICTION BIT(11)
#define SCTLR_ICACHE BIT(12)

void console_init(void);
void timer_init(void);
void mmu_init(void);
void caches_init(void);

#endif
