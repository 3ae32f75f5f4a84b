// How signals end the program.
#pragma once

namespace tannery::cli {

/// From now on a signal that would end the program removes its unfinished files first. So does running out of
/// threads or memory where nothing can catch that, which then exits as bad input does.
void clean_up_on_sudden_ends();

/// From now on the first Ctrl-C or SIGTERM is only noted. Another Ctrl-C, some seconds later, ends the
/// program.
void catch_interrupts();
/// The signal that was noted, or 0.
int caught_interrupt();

/// Removes unfinished files and ends the program as the signal would have, so that a shell's loop stops too.
[[noreturn]] void die_of(int number);

}  // namespace tannery::cli
