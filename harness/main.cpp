#include "harness/command_line.hpp"

int main(int argc, char** argv) { return mhdbench::command_line(argc, argv); }
