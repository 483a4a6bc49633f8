// The dining philosophers: five at a round table, with one fork between each two.
#pragma once

void dine_with_semaphores(void);
void dine_with_conditions(void);
