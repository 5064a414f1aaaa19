# TS 24.008 10.5.7: the IEs that GMM and SM share.

type PdpContextState = 1 { 0 "PDP-INACTIVE", 1 "not PDP-INACTIVE" }

ie PdpContextStatus [24.008 10.5.7.1] {
  flags PdpContextState nsapi_7 nsapi_6 nsapi_5
  spare 5
  flags PdpContextState nsapi_15 nsapi_14 nsapi_13 nsapi_12 nsapi_11 nsapi_10 nsapi_9 nsapi_8
}

ie RadioPriority [24.008 10.5.7.2] {
  spare                       1
  radio_priority_level_value  3  {
    1 "priority level 1 (highest)"
    2 "priority level 2"
    3 "priority level 3"
    4 "priority level 4 (lowest)"
    other as 4
  }
}

ie GprsTimer [24.008 10.5.7.3] {
  unit         3  {
    0 "2 seconds" = 2
    1 "1 minute"  = 60
    2 "decihours" = 360
    7 "deactivated"
    other as 1
  }
  timer_value  5
  derived seconds "s" = unit * timer_value
}

ie GprsTimer2 [24.008 10.5.7.4] = GprsTimer

# Unit 6 counts as 1 hour where the message has no integrity protection (note 1 of the table).
ie GprsTimer3 [24.008 10.5.7.4a] {
  unit         3  {
    0 "10 minutes" = 600
    1 "1 hour"     = 3600
    2 "10 hours"   = 36000
    3 "2 seconds"  = 2
    4 "30 seconds" = 30
    5 "1 minute"   = 60
    6 "320 hours"  = 1152000
    7 "deactivated"
  }
  timer_value  5
  derived seconds "s" = unit * timer_value
}

ie RadioPriority2 [24.008 10.5.7.5] = RadioPriority

ie MbmsContextStatus [24.008 10.5.7.6] {
  optional
  flags PdpContextState nsapi_135 nsapi_134 nsapi_133 nsapi_132 nsapi_131 nsapi_130 nsapi_129 nsapi_128
  optional
  flags PdpContextState nsapi_143 nsapi_142 nsapi_141 nsapi_140 nsapi_139 nsapi_138 nsapi_137 nsapi_136
  optional
  flags PdpContextState nsapi_151 nsapi_150 nsapi_149 nsapi_148 nsapi_147 nsapi_146 nsapi_145 nsapi_144
  optional
  flags PdpContextState nsapi_159 nsapi_158 nsapi_157 nsapi_156 nsapi_155 nsapi_154 nsapi_153 nsapi_152
  optional
  flags PdpContextState nsapi_167 nsapi_166 nsapi_165 nsapi_164 nsapi_163 nsapi_162 nsapi_161 nsapi_160
  optional
  flags PdpContextState nsapi_175 nsapi_174 nsapi_173 nsapi_172 nsapi_171 nsapi_170 nsapi_169 nsapi_168
  optional
  flags PdpContextState nsapi_183 nsapi_182 nsapi_181 nsapi_180 nsapi_179 nsapi_178 nsapi_177 nsapi_176
  optional
  flags PdpContextState nsapi_191 nsapi_190 nsapi_189 nsapi_188 nsapi_187 nsapi_186 nsapi_185 nsapi_184
  optional
  flags PdpContextState nsapi_199 nsapi_198 nsapi_197 nsapi_196 nsapi_195 nsapi_194 nsapi_193 nsapi_192
  optional
  flags PdpContextState nsapi_207 nsapi_206 nsapi_205 nsapi_204 nsapi_203 nsapi_202 nsapi_201 nsapi_200
  optional
  flags PdpContextState nsapi_215 nsapi_214 nsapi_213 nsapi_212 nsapi_211 nsapi_210 nsapi_209 nsapi_208
  optional
  flags PdpContextState nsapi_223 nsapi_222 nsapi_221 nsapi_220 nsapi_219 nsapi_218 nsapi_217 nsapi_216
  optional
  flags PdpContextState nsapi_231 nsapi_230 nsapi_229 nsapi_228 nsapi_227 nsapi_226 nsapi_225 nsapi_224
  optional
  flags PdpContextState nsapi_239 nsapi_238 nsapi_237 nsapi_236 nsapi_235 nsapi_234 nsapi_233 nsapi_232
  optional
  flags PdpContextState nsapi_247 nsapi_246 nsapi_245 nsapi_244 nsapi_243 nsapi_242 nsapi_241 nsapi_240
  optional
  flags PdpContextState nsapi_255 nsapi_254 nsapi_253 nsapi_252 nsapi_251 nsapi_250 nsapi_249 nsapi_248
}

ie UplinkDataStatus [24.008 10.5.7.7] {
  flags UplinkDataPending nsapi_7 nsapi_6 nsapi_5
  spare 5
  flags UplinkDataPending nsapi_15 nsapi_14 nsapi_13 nsapi_12 nsapi_11 nsapi_10 nsapi_9 nsapi_8
}

ie DeviceProperties [24.008 10.5.7.8] {
  spare         3
  low_priority  1  {
    0 "MS is not configured for NAS signalling low priority"
    1 "MS is configured for NAS signalling low priority"
  }
}
