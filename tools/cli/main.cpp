#include "command.hpp"

int main(int argc, char** argv) { return tannery::cli::run_program(argc, argv, nullptr); }
