/* A tick handler that switches between two tasks, which run in system mode. */
	.syntax unified
	.arm
	.text
	.balign	32
	.global	task_vectors
	.type	task_vectors, %function
task_vectors:
	.rept	6
	b	.
	.endr
	sub	lr, lr, #4
	srsdb	sp!, #0x1F
	cps	#0x1F
	push	{r0-r12, lr}
#ifndef NO_VFP
	vpush	{d0-d15}
	vpush	{d16-d31}
#endif
	mov	r0, sp
	cps	#0x12
	bl	next_task
	cps	#0x1F
	mov	sp, r0
#ifndef NO_VFP
	vpop	{d16-d31}
	vpop	{d0-d15}
#endif
	pop	{r0-r12, lr}
#ifdef NO_R12
	mov	r12, #1
#endif
	rfeia	sp!
	.size	task_vectors, . - task_vectors
