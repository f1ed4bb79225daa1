import static io.github.rodata.agent.programs.Steps.*

<<700 take(id(id(#)))
>>
