import static io.github.rodata.agent.programs.Steps.*

static void start() { new Scripted().run() }

<<2000 def local# = id(id(id(id(#))))
>><<2000 take(local#)
>>