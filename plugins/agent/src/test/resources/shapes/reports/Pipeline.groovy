import static io.github.rodata.agent.programs.Steps.*

<<240 if (id(#) >= 0) { take(id(id(id(id(id(id(id(id(id(id(#))))))))))) }
>>
