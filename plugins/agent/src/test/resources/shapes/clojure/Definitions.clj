(ns Definitions
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

<<2400 (def value# #)
>>
(defn -start []
<<2400   (Steps/take value#)
>>)
