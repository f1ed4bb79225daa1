import io.github.rodata.agent.programs.Steps.*

inline fun steps() {
<<4500   take(id(id(id(#))))
>>}
