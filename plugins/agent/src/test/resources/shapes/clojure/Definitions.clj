(ns Definitions
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

<<3400 (def value# #)
>>
(defn -start []
<<3400   (Steps/take value#)
>>)
