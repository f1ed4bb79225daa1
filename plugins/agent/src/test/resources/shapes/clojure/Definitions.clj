(ns Definitions
  (:import io.github.rodata.agent.programs.Steps)
  (:gen-class :methods [^:static [start [] void]]))

<<1200 (def value# #)
>>
(defn -start []
<<1200   (Steps/take value#)
>>)
