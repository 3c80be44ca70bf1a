	.syntax	unified
	.arm
	.text

	.balign	32
trial_vectors:
	.irp	vector, 0, 1, 2, 3, 4, 5, 6, 7
	b	exception\vector
	.endr

	.global	run_trial
	.type	run_trial, %function
run_trial:
	push	{r4-r11, lr}
	ldr	r4, =saved_sp
	str	sp, [r4]
	adr	r4, trial_vectors
	mcr	p15, 0, r4, c12, c0, 0
	adr	lr, returned
	cps	#0x13
	msr	spsr_fsxc, r3
	movs	pc, r2
returned:
	svc	0

	.irp	vector, 0, 1, 2, 3, 4, 5, 6, 7
exception\vector:
	mov	r2, #\vector
	b	record
	.endr

record:
	mov	r3, lr
	mrs	r4, spsr
	mrs	r5, cpsr
	ldr	r6, =outcome
	stm	r6, {r0-r5}
	cps	#0x1F
	ldr	sp, =saved_sp
	ldr	sp, [sp]
	pop	{r4-r11, pc}

	.bss
	.global	outcome
outcome:
	.space	24
saved_sp:
	.space	4
