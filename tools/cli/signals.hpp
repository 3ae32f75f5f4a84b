// How signals end the program.
#pragma once

namespace tannery::cli {

/// From now on the first Ctrl-C or SIGTERM is only noted. Another Ctrl-C, some seconds later, ends the
/// program.
void catch_interrupts();
/// The signal that was noted, or 0.
int caught_interrupt();

/// Ends the program as the signal would have, so that a shell's loop stops too.
void die_of(int number);

}  // namespace tannery::cli
