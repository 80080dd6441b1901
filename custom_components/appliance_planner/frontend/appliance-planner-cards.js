var cn=Object.defineProperty;var dn=Object.getOwnPropertyDescriptor;var h=(s,e,t)=>()=>{if(t)throw t[0];try{return s&&(e=s(s=0)),e}catch(r){throw t=[r],r}};var k=(s,e,t,r)=>{for(var n=r>1?void 0:r?dn(e,t):e,o=s.length-1,i;o>=0;o--)(i=s[o])&&(n=(r?i(e,t,n):i(n))||n);return r&&n&&cn(e,t,n),n};var Re,Me,gt,It,be,jt,_,Bt,yt,bt=h(()=>{Re=globalThis,Me=Re.ShadowRoot&&(Re.ShadyCSS===void 0||Re.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,gt=Symbol(),It=new WeakMap,be=class{constructor(e,t,r){if(this._$cssResult$=!0,r!==gt)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=e,this.t=t}get styleSheet(){let e=this.o,t=this.t;if(Me&&e===void 0){let r=t!==void 0&&t.length===1;r&&(e=It.get(t)),e===void 0&&((this.o=e=new CSSStyleSheet).replaceSync(this.cssText),r&&It.set(t,e))}return e}toString(){return this.cssText}},jt=s=>new be(typeof s=="string"?s:s+"",void 0,gt),_=(s,...e)=>{let t=s.length===1?s[0]:e.reduce((r,n,o)=>r+(i=>{if(i._$cssResult$===!0)return i.cssText;if(typeof i=="number")return i;throw Error("Value passed to 'css' function must be a 'css' function result: "+i+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(n)+s[o+1],s[0]);return new be(t,s,gt)},Bt=(s,e)=>{if(Me)s.adoptedStyleSheets=e.map(t=>t instanceof CSSStyleSheet?t:t.styleSheet);else for(let t of e){let r=document.createElement("style"),n=Re.litNonce;n!==void 0&&r.setAttribute("nonce",n),r.textContent=t.cssText,s.appendChild(r)}},yt=Me?s=>s:s=>s instanceof CSSStyleSheet?(e=>{let t="";for(let r of e.cssRules)t+=r.cssText;return jt(t)})(s):s});var pn,un,mn,hn,fn,gn,He,Ft,yn,bn,_e,$e,Ne,Vt,U,xe=h(()=>{bt();bt();({is:pn,defineProperty:un,getOwnPropertyDescriptor:mn,getOwnPropertyNames:hn,getOwnPropertySymbols:fn,getPrototypeOf:gn}=Object),He=globalThis,Ft=He.trustedTypes,yn=Ft?Ft.emptyScript:"",bn=He.reactiveElementPolyfillSupport,_e=(s,e)=>s,$e={toAttribute(s,e){switch(e){case Boolean:s=s?yn:null;break;case Object:case Array:s=s==null?s:JSON.stringify(s)}return s},fromAttribute(s,e){let t=s;switch(e){case Boolean:t=s!==null;break;case Number:t=s===null?null:Number(s);break;case Object:case Array:try{t=JSON.parse(s)}catch{t=null}}return t}},Ne=(s,e)=>!pn(s,e),Vt={attribute:!0,type:String,converter:$e,reflect:!1,useDefault:!1,hasChanged:Ne};Symbol.metadata??=Symbol("metadata"),He.litPropertyMetadata??=new WeakMap;U=class extends HTMLElement{static addInitializer(e){this._$Ei(),(this.l??=[]).push(e)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(e,t=Vt){if(t.state&&(t.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(e)&&((t=Object.create(t)).wrapped=!0),this.elementProperties.set(e,t),!t.noAccessor){let r=Symbol(),n=this.getPropertyDescriptor(e,r,t);n!==void 0&&un(this.prototype,e,n)}}static getPropertyDescriptor(e,t,r){let{get:n,set:o}=mn(this.prototype,e)??{get(){return this[t]},set(i){this[t]=i}};return{get:n,set(i){let a=n?.call(this);o?.call(this,i),this.requestUpdate(e,a,r)},configurable:!0,enumerable:!0}}static getPropertyOptions(e){return this.elementProperties.get(e)??Vt}static _$Ei(){if(this.hasOwnProperty(_e("elementProperties")))return;let e=gn(this);e.finalize(),e.l!==void 0&&(this.l=[...e.l]),this.elementProperties=new Map(e.elementProperties)}static finalize(){if(this.hasOwnProperty(_e("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(_e("properties"))){let t=this.properties,r=[...hn(t),...fn(t)];for(let n of r)this.createProperty(n,t[n])}let e=this[Symbol.metadata];if(e!==null){let t=litPropertyMetadata.get(e);if(t!==void 0)for(let[r,n]of t)this.elementProperties.set(r,n)}this._$Eh=new Map;for(let[t,r]of this.elementProperties){let n=this._$Eu(t,r);n!==void 0&&this._$Eh.set(n,t)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(e){let t=[];if(Array.isArray(e)){let r=new Set(e.flat(1/0).reverse());for(let n of r)t.unshift(yt(n))}else e!==void 0&&t.push(yt(e));return t}static _$Eu(e,t){let r=t.attribute;return r===!1?void 0:typeof r=="string"?r:typeof e=="string"?e.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(e=>this.enableUpdating=e),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(e=>e(this))}addController(e){(this._$EO??=new Set).add(e),this.renderRoot!==void 0&&this.isConnected&&e.hostConnected?.()}removeController(e){this._$EO?.delete(e)}_$E_(){let e=new Map,t=this.constructor.elementProperties;for(let r of t.keys())this.hasOwnProperty(r)&&(e.set(r,this[r]),delete this[r]);e.size>0&&(this._$Ep=e)}createRenderRoot(){let e=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return Bt(e,this.constructor.elementStyles),e}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(e=>e.hostConnected?.())}enableUpdating(e){}disconnectedCallback(){this._$EO?.forEach(e=>e.hostDisconnected?.())}attributeChangedCallback(e,t,r){this._$AK(e,r)}_$ET(e,t){let r=this.constructor.elementProperties.get(e),n=this.constructor._$Eu(e,r);if(n!==void 0&&r.reflect===!0){let o=(r.converter?.toAttribute!==void 0?r.converter:$e).toAttribute(t,r.type);this._$Em=e,o==null?this.removeAttribute(n):this.setAttribute(n,o),this._$Em=null}}_$AK(e,t){let r=this.constructor,n=r._$Eh.get(e);if(n!==void 0&&this._$Em!==n){let o=r.getPropertyOptions(n),i=typeof o.converter=="function"?{fromAttribute:o.converter}:o.converter?.fromAttribute!==void 0?o.converter:$e;this._$Em=n;let a=i.fromAttribute(t,o.type);this[n]=a??this._$Ej?.get(n)??a,this._$Em=null}}requestUpdate(e,t,r,n=!1,o){if(e!==void 0){let i=this.constructor;if(n===!1&&(o=this[e]),r??=i.getPropertyOptions(e),!((r.hasChanged??Ne)(o,t)||r.useDefault&&r.reflect&&o===this._$Ej?.get(e)&&!this.hasAttribute(i._$Eu(e,r))))return;this.C(e,t,r)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(e,t,{useDefault:r,reflect:n,wrapped:o},i){r&&!(this._$Ej??=new Map).has(e)&&(this._$Ej.set(e,i??t??this[e]),o!==!0||i!==void 0)||(this._$AL.has(e)||(this.hasUpdated||r||(t=void 0),this._$AL.set(e,t)),n===!0&&this._$Em!==e&&(this._$Eq??=new Set).add(e))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(t){Promise.reject(t)}let e=this.scheduleUpdate();return e!=null&&await e,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[n,o]of this._$Ep)this[n]=o;this._$Ep=void 0}let r=this.constructor.elementProperties;if(r.size>0)for(let[n,o]of r){let{wrapped:i}=o,a=this[n];i!==!0||this._$AL.has(n)||a===void 0||this.C(n,void 0,o,a)}}let e=!1,t=this._$AL;try{e=this.shouldUpdate(t),e?(this.willUpdate(t),this._$EO?.forEach(r=>r.hostUpdate?.()),this.update(t)):this._$EM()}catch(r){throw e=!1,this._$EM(),r}e&&this._$AE(t)}willUpdate(e){}_$AE(e){this._$EO?.forEach(t=>t.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(e)),this.updated(e)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(e){return!0}update(e){this._$Eq&&=this._$Eq.forEach(t=>this._$ET(t,this[t])),this._$EM()}updated(e){}firstUpdated(e){}};U.elementStyles=[],U.shadowRootOptions={mode:"open"},U[_e("elementProperties")]=new Map,U[_e("finalized")]=new Map,bn?.({ReactiveElement:U}),(He.reactiveElementVersions??=[]).push("2.1.2")});function er(s,e){if(!wt(s)||!s.hasOwnProperty("raw"))throw Error("invalid template strings array");return Wt!==void 0?Wt.createHTML(e):e}function X(s,e,t=s,r){if(e===C)return e;let n=r!==void 0?t._$Co?.[r]:t._$Cl,o=ke(e)?void 0:e._$litDirective$;return n?.constructor!==o&&(n?._$AO?.(!1),o===void 0?n=void 0:(n=new o(s),n._$AT(s,t,r)),r!==void 0?(t._$Co??=[])[r]=n:t._$Cl=n),n!==void 0&&(e=X(s,n._$AS(s,e.values),n,r)),e}var $t,qt,Ue,Wt,xt,L,vt,_n,J,we,ke,wt,Xt,_t,ve,Kt,Gt,Q,Qt,Yt,Zt,kt,d,ce,is,C,m,Jt,Y,tr,Ae,Le,le,Z,De,ze,Ie,je,rr,$n,nr,de=h(()=>{$t=globalThis,qt=s=>s,Ue=$t.trustedTypes,Wt=Ue?Ue.createPolicy("lit-html",{createHTML:s=>s}):void 0,xt="$lit$",L=`lit$${Math.random().toFixed(9).slice(2)}$`,vt="?"+L,_n=`<${vt}>`,J=document,we=()=>J.createComment(""),ke=s=>s===null||typeof s!="object"&&typeof s!="function",wt=Array.isArray,Xt=s=>wt(s)||typeof s?.[Symbol.iterator]=="function",_t=`[ 	
\f\r]`,ve=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,Kt=/-->/g,Gt=/>/g,Q=RegExp(`>|${_t}(?:([^\\s"'>=/]+)(${_t}*=${_t}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),Qt=/'/g,Yt=/"/g,Zt=/^(?:script|style|textarea|title)$/i,kt=s=>(e,...t)=>({_$litType$:s,strings:e,values:t}),d=kt(1),ce=kt(2),is=kt(3),C=Symbol.for("lit-noChange"),m=Symbol.for("lit-nothing"),Jt=new WeakMap,Y=J.createTreeWalker(J,129);tr=(s,e)=>{let t=s.length-1,r=[],n,o=e===2?"<svg>":e===3?"<math>":"",i=ve;for(let a=0;a<t;a++){let l=s[a],c,u,p=-1,f=0;for(;f<l.length&&(i.lastIndex=f,u=i.exec(l),u!==null);)f=i.lastIndex,i===ve?u[1]==="!--"?i=Kt:u[1]!==void 0?i=Gt:u[2]!==void 0?(Zt.test(u[2])&&(n=RegExp("</"+u[2],"g")),i=Q):u[3]!==void 0&&(i=Q):i===Q?u[0]===">"?(i=n??ve,p=-1):u[1]===void 0?p=-2:(p=i.lastIndex-u[2].length,c=u[1],i=u[3]===void 0?Q:u[3]==='"'?Yt:Qt):i===Yt||i===Qt?i=Q:i===Kt||i===Gt?i=ve:(i=Q,n=void 0);let y=i===Q&&s[a+1].startsWith("/>")?" ":"";o+=i===ve?l+_n:p>=0?(r.push(c),l.slice(0,p)+xt+l.slice(p)+L+y):l+L+(p===-2?a:y)}return[er(s,o+(s[t]||"<?>")+(e===2?"</svg>":e===3?"</math>":"")),r]},Ae=class s{constructor({strings:e,_$litType$:t},r){let n;this.parts=[];let o=0,i=0,a=e.length-1,l=this.parts,[c,u]=tr(e,t);if(this.el=s.createElement(c,r),Y.currentNode=this.el.content,t===2||t===3){let p=this.el.content.firstChild;p.replaceWith(...p.childNodes)}for(;(n=Y.nextNode())!==null&&l.length<a;){if(n.nodeType===1){if(n.hasAttributes())for(let p of n.getAttributeNames())if(p.endsWith(xt)){let f=u[i++],y=n.getAttribute(p).split(L),g=/([.?@])?(.*)/.exec(f);l.push({type:1,index:o,name:g[2],strings:y,ctor:g[1]==="."?De:g[1]==="?"?ze:g[1]==="@"?Ie:Z}),n.removeAttribute(p)}else p.startsWith(L)&&(l.push({type:6,index:o}),n.removeAttribute(p));if(Zt.test(n.tagName)){let p=n.textContent.split(L),f=p.length-1;if(f>0){n.textContent=Ue?Ue.emptyScript:"";for(let y=0;y<f;y++)n.append(p[y],we()),Y.nextNode(),l.push({type:2,index:++o});n.append(p[f],we())}}}else if(n.nodeType===8)if(n.data===vt)l.push({type:2,index:o});else{let p=-1;for(;(p=n.data.indexOf(L,p+1))!==-1;)l.push({type:7,index:o}),p+=L.length-1}o++}}static createElement(e,t){let r=J.createElement("template");return r.innerHTML=e,r}};Le=class{constructor(e,t){this._$AV=[],this._$AN=void 0,this._$AD=e,this._$AM=t}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(e){let{el:{content:t},parts:r}=this._$AD,n=(e?.creationScope??J).importNode(t,!0);Y.currentNode=n;let o=Y.nextNode(),i=0,a=0,l=r[0];for(;l!==void 0;){if(i===l.index){let c;l.type===2?c=new le(o,o.nextSibling,this,e):l.type===1?c=new l.ctor(o,l.name,l.strings,this,e):l.type===6&&(c=new je(o,this,e)),this._$AV.push(c),l=r[++a]}i!==l?.index&&(o=Y.nextNode(),i++)}return Y.currentNode=J,n}p(e){let t=0;for(let r of this._$AV)r!==void 0&&(r.strings!==void 0?(r._$AI(e,r,t),t+=r.strings.length-2):r._$AI(e[t])),t++}},le=class s{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(e,t,r,n){this.type=2,this._$AH=m,this._$AN=void 0,this._$AA=e,this._$AB=t,this._$AM=r,this.options=n,this._$Cv=n?.isConnected??!0}get parentNode(){let e=this._$AA.parentNode,t=this._$AM;return t!==void 0&&e?.nodeType===11&&(e=t.parentNode),e}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(e,t=this){e=X(this,e,t),ke(e)?e===m||e==null||e===""?(this._$AH!==m&&this._$AR(),this._$AH=m):e!==this._$AH&&e!==C&&this._(e):e._$litType$!==void 0?this.$(e):e.nodeType!==void 0?this.T(e):Xt(e)?this.k(e):this._(e)}O(e){return this._$AA.parentNode.insertBefore(e,this._$AB)}T(e){this._$AH!==e&&(this._$AR(),this._$AH=this.O(e))}_(e){this._$AH!==m&&ke(this._$AH)?this._$AA.nextSibling.data=e:this.T(J.createTextNode(e)),this._$AH=e}$(e){let{values:t,_$litType$:r}=e,n=typeof r=="number"?this._$AC(e):(r.el===void 0&&(r.el=Ae.createElement(er(r.h,r.h[0]),this.options)),r);if(this._$AH?._$AD===n)this._$AH.p(t);else{let o=new Le(n,this),i=o.u(this.options);o.p(t),this.T(i),this._$AH=o}}_$AC(e){let t=Jt.get(e.strings);return t===void 0&&Jt.set(e.strings,t=new Ae(e)),t}k(e){wt(this._$AH)||(this._$AH=[],this._$AR());let t=this._$AH,r,n=0;for(let o of e)n===t.length?t.push(r=new s(this.O(we()),this.O(we()),this,this.options)):r=t[n],r._$AI(o),n++;n<t.length&&(this._$AR(r&&r._$AB.nextSibling,n),t.length=n)}_$AR(e=this._$AA.nextSibling,t){for(this._$AP?.(!1,!0,t);e!==this._$AB;){let r=qt(e).nextSibling;qt(e).remove(),e=r}}setConnected(e){this._$AM===void 0&&(this._$Cv=e,this._$AP?.(e))}},Z=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(e,t,r,n,o){this.type=1,this._$AH=m,this._$AN=void 0,this.element=e,this.name=t,this._$AM=n,this.options=o,r.length>2||r[0]!==""||r[1]!==""?(this._$AH=Array(r.length-1).fill(new String),this.strings=r):this._$AH=m}_$AI(e,t=this,r,n){let o=this.strings,i=!1;if(o===void 0)e=X(this,e,t,0),i=!ke(e)||e!==this._$AH&&e!==C,i&&(this._$AH=e);else{let a=e,l,c;for(e=o[0],l=0;l<o.length-1;l++)c=X(this,a[r+l],t,l),c===C&&(c=this._$AH[l]),i||=!ke(c)||c!==this._$AH[l],c===m?e=m:e!==m&&(e+=(c??"")+o[l+1]),this._$AH[l]=c}i&&!n&&this.j(e)}j(e){e===m?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,e??"")}},De=class extends Z{constructor(){super(...arguments),this.type=3}j(e){this.element[this.name]=e===m?void 0:e}},ze=class extends Z{constructor(){super(...arguments),this.type=4}j(e){this.element.toggleAttribute(this.name,!!e&&e!==m)}},Ie=class extends Z{constructor(e,t,r,n,o){super(e,t,r,n,o),this.type=5}_$AI(e,t=this){if((e=X(this,e,t,0)??m)===C)return;let r=this._$AH,n=e===m&&r!==m||e.capture!==r.capture||e.once!==r.once||e.passive!==r.passive,o=e!==m&&(r===m||n);n&&this.element.removeEventListener(this.name,this,r),o&&this.element.addEventListener(this.name,this,e),this._$AH=e}handleEvent(e){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,e):this._$AH.handleEvent(e)}},je=class{constructor(e,t,r){this.element=e,this.type=6,this._$AN=void 0,this._$AM=t,this.options=r}get _$AU(){return this._$AM._$AU}_$AI(e){X(this,e)}},rr={M:xt,P:L,A:vt,C:1,L:tr,R:Le,D:Xt,V:X,I:le,H:Z,N:ze,U:Ie,B:De,F:je},$n=$t.litHtmlPolyfillSupport;$n?.(Ae,le),($t.litHtmlVersions??=[]).push("3.3.3");nr=(s,e,t)=>{let r=t?.renderBefore??e,n=r._$litPart$;if(n===void 0){let o=t?.renderBefore??null;r._$litPart$=n=new le(e.insertBefore(we(),o),o,void 0,t??{})}return n._$AI(s),n}});var At,F,xn,sr=h(()=>{xe();xe();de();de();At=globalThis,F=class extends U{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let e=super.createRenderRoot();return this.renderOptions.renderBefore??=e.firstChild,e}update(e){let t=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(e),this._$Do=nr(t,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return C}};F._$litElement$=!0,F.finalized=!0,At.litElementHydrateSupport?.({LitElement:F});xn=At.litElementPolyfillSupport;xn?.({LitElement:F});(At.litElementVersions??=[]).push("4.2.2")});var or=h(()=>{});var v=h(()=>{xe();de();sr();or()});async function Be(s,e,t,r=!1){let[n,o]=e.split(".");return(await s.callWS({type:"call_service",domain:n,service:o,service_data:t,return_response:r})).response}async function ir(s,e){let{translation_domain:t,translation_key:r,message:n}=e;if(!t||!r)return n;let o=await s.loadBackendTranslation("exceptions",t).catch(()=>{}),i=`component.${t}.exceptions.${r}.message`;return o?.(i,e.translation_placeholders)||n}var $,D=h(()=>{"use strict";$="appliance_planner"});var pe,ee,Fe,V,R=h(()=>{"use strict";pe=s=>s.reduce((e,t)=>e+t,0),ee=({run:s,store:e})=>s??e,Fe=({appliances:s})=>pe(s.map(e=>ee(e)?.cost??0)),V=s=>s.run?[]:s.recommendations});function P({index:s}){let e=s%kn+1;return`--color: var(--graph-color-${e}, var(--color-${e}, var(--primary-color)))`}function z(s){let e=s.store?.icon??`mdi:${vn[s.type]??"power-plug-outline"}`;return d`<ha-icon class="badge" icon=${e} style=${P(s)}></ha-icon>`}function w(s,e){return d`<div class="notice line ${s}" role=${s==="error"?"alert":"status"}>
    <ha-icon icon="mdi:${wn[s]}"></ha-icon><p class="grow">${e}</p>
  </div>`}function te(s,e,t,r="",n){return d`<button
    class="button ${r}" aria-label=${n??m} aria-disabled=${s.busy} @click=${t}
  >${e}</button>`}function x(s,e,t="",r=""){return d`<div class=${r}>
    <dt>${s}</dt><dd class="clip">${e}</dd>${t?d`<dd>${t}</dd>`:m}
  </div>`}var vn,wn,kn,O=h(()=>{"use strict";v();vn={dishwasher:"dishwasher",washing_machine:"washing-machine",dryer:"tumble-dryer",oven:"stove",microwave:"microwave",water_heater:"water-boiler",pool_pump:"pool",car:"car-electric",air_conditioner:"air-conditioner",fridge:"fridge-outline"},wn={info:"information-outline",warning:"alert-outline",error:"alert-circle-outline"},kn=50});var re,ar,Ve,lr=h(()=>{re={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},ar=s=>(...e)=>({_$litDirective$:s,values:e}),Ve=class{constructor(e){}get _$AU(){return this._$AM._$AU}_$AT(e,t,r){this._$Ct=e,this._$AM=t,this._$Ci=r}_$AS(e,t){return this.update(e,t)}update(e,t){return this.render(...t)}}});var As,cr,An,dr,pr=h(()=>{de();({I:As}=rr),cr=s=>s.strings===void 0,An={},dr=(s,e=An)=>s._$AH=e});var ur,mr=h(()=>{de();lr();pr();ur=ar(class extends Ve{constructor(s){if(super(s),s.type!==re.PROPERTY&&s.type!==re.ATTRIBUTE&&s.type!==re.BOOLEAN_ATTRIBUTE)throw Error("The `live` directive is not allowed on child or event bindings");if(!cr(s))throw Error("`live` bindings can only contain a single expression")}render(s){return s}update(s,[e]){if(e===C||e===m)return e;let t=s.element,r=s.name;if(s.type===re.PROPERTY){if(e===t[r])return C}else if(s.type===re.BOOLEAN_ATTRIBUTE){if(!!e===t.hasAttribute(r))return C}else if(s.type===re.ATTRIBUTE&&t.getAttribute(r)===e+"")return C;return dr(s),e}})});var hr=h(()=>{mr()});function ne(s,e,t,r){let n;return d`<label class="field">
    <span class="small secondary">${s}</span>
    <select @change=${i=>{let{value:a}=i.target;clearTimeout(n),n=window.setTimeout(()=>r(a),600)}}>
      ${e.map(([i,a])=>d`<option value=${i} .selected=${ur(i===t)}>${a}</option>`)}
    </select>
  </label>`}function ue(s,e,t){let r=(Math.floor(s/e)+1)*e;return Array.from({length:t/e},(n,o)=>r+o*e)}function qe(s,e,t){return[...new Set(t?[t,...e]:e)].sort((r,n)=>r-n).map(r=>[new Date(r).toISOString(),`${s.day(r)} ${s.time(r)}`])}var St=h(()=>{"use strict";v();hr()});function We(s){let{run:e}=s,[t]=V(s),r=s.control_off?[]:[Sn];return s.may_control?t?[Ct(t),fr,Tt]:e?e.under_way?s.status==="planned"?[Et]:e.locked?[]:[s.control_off?Et:En]:[...r,Et]:[fr,...r]:[]}function q(s,e,t,r=""){let n=s.format.text(t.text),o={entity_id:e.entity_id,...t.data};return te(s,n,()=>s.act(`${$}.${t.action}`,o),r,`${n}: ${e.name}`)}function Ke(s,e){let{format:t}=s,{ready_by_entity_id:r,ready_by:n,run:o}=e;if(!r||!e.may_control||o?.locked)return m;let i=[n,...ue(s.now,30*6e4,24*36e5)].sort((a,l)=>t.wallClock(a).localeCompare(t.wallClock(l))).map(a=>[t.wallClock(a,"home"),t.time(a)]);return ne(t.text("ready_by"),[...new Map(i)],t.wallClock(n,"home"),a=>s.act("time.set_value",{entity_id:r,time:a}))}function gr(s,e,t){let{format:r}=s,{run:n,entity_id:o}=e;if(!n||n.under_way||!e.may_control)return m;let i=ue(s.now,Math.max(t,15*6e4),36*36e5),a=n.blocks[0]?.start,l=qe(r,i,a);return ne(r.text("move_to"),a?l:[["","\u2013"],...l],a?new Date(a).toISOString():"",c=>c&&s.act(`${$}.move_run`,{entity_id:o,start:c}))}var fr,Sn,Et,En,Tt,Ct,Ge=h(()=>{"use strict";v();D();R();O();St();fr={text:"request",action:"request_run"},Sn={text:"start_now",action:"start_now"},Et={text:"cancel",action:"cancel_run"},En={text:"stop",action:"cancel_run"},Tt={text:"dismiss",action:"cancel_run"},Ct=({date:s})=>({text:"accept",action:"accept_recommendation",data:{date:s}})});function Qe(s,e){let{store:t}=s;if(t){let o=t.blocks.find(({end:l})=>l>Date.now()),i=o&&o.start>Date.now()&&!t.drawing?e.text("starts",{time:e.when(o.start)}):e.status(s.status),{dial:a}=t;return a?.value==null?i:`${e.figure(a.value,a.quantity)} \xB7 ${i}`}let[r]=s.run?.blocks??[],[n]=V(s)[0]?.blocks??[];return r&&s.status==="planned"?e.text("starts",{time:e.when(r.start)}):r&&s.status==="running"?e.text("runs_until",{time:e.when(r.end)}):n?e.text("recommended_at",{time:e.when(n.start)}):e.status(s.status)}function yr(s,e){let{run:t}=s,r=[Qe(s,e)];t?.requested&&!t.locked&&r.push(e.text("ready_by_time",{time:e.when(s.ready_by)}));let n=e.money(Math.abs(t?.saving??0));return t&&n!==e.money(0)&&r.push(e.text(t.saving>0?"saves":"costs_more",{amount:n})),r.join(", ")}function se({run:s,store:e},t){if(e?.warning)return t.phrase(e.warning);if(!s?.obstacle)return;let r=t.reason(s.obstacle);return s.blocks.length||s.earlier_minutes?t.text("short",{energy:t.energy(s.shortfall),reason:r}):t.text("unplanned",{reason:r})}function Ye(s,e){return`${s.blocks.map(r=>e.span(r)).join(", ")} \xB7 ${e.money(s.cost)}`}var Je=h(()=>{"use strict";R()});function Cn({state:s,attributes:e},{format:t}){let{min:r=0,max:n=100,step:o=1,unit_of_measurement:i}=e,a=o*Math.ceil((n-r)/o/Tn||1),l=Math.ceil(r/a-1e-9),c=Array.from({length:Math.floor(n/a+1e-9)-l+1},(u,p)=>Number(((l+p)*a).toFixed(6)));return[...new Set([r,...c,n,Number(s)])].filter(Number.isFinite).sort((u,p)=>u-p).map(u=>[`${u}`,t.withUnit(u,i)])}function Pn(s,e,t,{state:r}){let{entity_id:n,withdraw:o}=e,i=Date.parse(r)||void 0,a=[...ue(s.now,30*6e4,48*36e5),...ue(s.now,36e5,144*36e5)],l=o||!i?[["",s.format.text("not_set")]]:[];return ne(t,[...l,...qe(s.format,a,i)],i?new Date(i).toISOString():"",c=>{c?s.set("datetime.set_value",{entity_id:n,datetime:c}):o&&s.set("button.press",{entity_id:o})})}function On(s,e,t,r){let{entity_id:n,key:o}=e,{state:i,attributes:a}=r;switch(Pt(e)){case"select":return ne(t,(a.options??[]).map(l=>[l,s.format.option(o,l)]),i,l=>s.set("select.select_option",{entity_id:n,option:l}));case"number":{let l=Number.isFinite(Number(i)),c=l?[]:[["",s.format.text("not_set")]];return ne(t,[...c,...Cn(r,s)],l?`${Number(i)}`:"",u=>u&&s.set("number.set_value",{entity_id:n,value:Number(u)}))}case"datetime":return Pn(s,e,t,r);case"switch":{let l=i==="on",c=()=>s.act(`switch.turn_${l?"off":"on"}`,{entity_id:n});return d`<button
        class="line switch" role="switch" aria-checked=${l} aria-disabled=${s.busy} @click=${c}
      ><span class="grow">${t}</span><i></i></button>`}default:return m}}function Xe(s,e,t){let r=(e.store?.controls??[]).flatMap(o=>{let i=s.states[o.entity_id];if(!i||i.state==="unavailable")return[];let a=s.format.entityName(Pt(o),o.key);return{control:o,entity:i,name:a||(i.attributes.friendly_name??o.key)}}),n=r.filter(({control:o})=>Pt(o)==="button").map(({control:{entity_id:o},name:i},a)=>te(s,i,()=>s.act("button.press",{entity_id:o}),a?"":t,`${i}: ${e.name}`));return r.length?d`<div class="line wrap controls" role="group" aria-label=${e.name}>
    ${n}${r.map(({control:o,name:i,entity:a})=>On(s,o,i,a))}
  </div>`:m}var Tn,Pt,Ot=h(()=>{"use strict";v();R();O();St();Tn=120,Pt=({entity_id:s})=>s.split(".")[0]??""});function br({quantity:s,low:e,high:t,value:r,goal:n,band:o},i){let a=f=>Math.min(Math.max((f-e)/(t-e||1),0),1)*100,l=f=>i.figure(f,s),c=r===null?i.text("level_unknown"):l(r),u=[n!==null&&i.text("goal_is",{level:l(n)}),o&&i.text("band_is",{low:l(o[0]),high:l(o[1])})].filter(Boolean).join(" \xB7 "),p=[...n===null?[]:[n],...o??[]];return d`<p class="line wrap reading" aria-hidden="true">
      <b>${c}</b><span class="small secondary">${u}</span>
    </p>
    <div
      class="dial" role="meter" aria-label=${i.text("level")}
      aria-valuenow=${Math.round(a(r??e))} aria-valuetext=${u?`${c}. ${u}`:c}
    >
      ${r===null?m:d`<i class="filled" style="width: ${a(r)}%"></i>`}
      ${p.map(f=>d`<i class="mark" style="inset-inline-start: ${a(f)}%"></i>`)}
    </div>`}function Ze({blocks:s,discharges:e,cost:t,energy:r,savings:n},o){let i=s.length>0||e.length>0;return!i&&n===null?m:d`<dl class="figures">
    ${i?x(o.text("planned_cost"),o.money(t),o.energy(r)):m}
    ${n===null?m:x(o.text("saved"),o.money(n))}
  </dl>`}var _r,Rt=h(()=>{"use strict";v();O();_r=_`
  .reading { align-items: baseline; justify-content: space-between; }
  .reading b { font-size: var(--ha-font-size-l, 16px); font-weight: 500; }
  .dial {
    position: relative;
    height: 12px;
    border-radius: 6px;
    background: color-mix(in srgb, var(--color) 20%, transparent);
    forced-color-adjust: none;
  }
  .dial .filled { display: block; height: 100%; border-radius: inherit; background: var(--color); }
  .dial .mark { position: absolute; inset-block: -3px; margin: 0 -1px; border-left: 2px solid var(--primary-text-color); }
`});var W,Se=h(()=>{"use strict";v();W=_`
  :host {
    display: block;
    height: 100%;
    --faint: color-mix(in srgb, var(--primary-text-color) 5%, transparent);
    --radius: var(--ha-border-radius-md, 8px);
  }
  *, *::before { box-sizing: border-box; }
  ha-card { height: 100%; }
  .content {
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    gap: 12px;
    height: 100%;
    padding: 16px;
    overflow: auto;
  }
  .content > * { flex-shrink: 0; }
  h2, h3, p, dl, dd, ul { margin: 0; padding: 0; }
  h2 {
    font-size: var(--ha-font-size-xl, 20px);
    font-weight: 400;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  h3, .name { font-size: inherit; font-weight: 500; }
  a { color: var(--primary-color); }
  .secondary { color: var(--secondary-text-color); }
  .small { font-size: var(--ha-font-size-s, 12px); }
  .grow { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  .line { display: flex; align-items: center; gap: 8px; }
  .wrap { flex-wrap: wrap; }
  .stack { display: flex; flex-direction: column; gap: 8px; }
  .clip { min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

  .figures { display: flex; flex-wrap: wrap; gap: 8px 24px; }
  .figures > div { min-width: 0; }
  .figures dt, .figures dd + dd {
    color: var(--secondary-text-color);
    font-size: var(--ha-font-size-s, 12px);
  }
  .figures dt + dd { font-size: var(--ha-font-size-l, 16px); font-weight: 500; }

  ha-icon { flex: none; display: inline-flex; --mdc-icon-size: 20px; }
  .badge {
    padding: 6px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--color) 20%, transparent);
    color: color-mix(in srgb, var(--color) 75%, var(--primary-text-color));
  }
  .notice {
    --tone: var(--info-color, #039be5);
    padding: 8px 12px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 12%, transparent);
  }
  .notice > ha-icon { color: var(--tone); }
  .notice.warning { --tone: var(--warning-color, #ffa600); }
  .notice.error { --tone: var(--error-color, #db4437); }

  button, select { font: inherit; color: inherit; }
  button { padding: 0; border: 0; background: none; cursor: pointer; text-align: start; }
  :focus-visible { outline: 2px solid var(--primary-color); outline-offset: 2px; }
  .button {
    flex: none;
    min-height: 40px;
    padding: 0 16px;
    border-radius: 999px;
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: 500;
    text-align: center;
  }
  .button.filled, .button:hover { background: var(--ha-color-fill-primary-normal-resting, var(--faint)); }
  .button.loud {
    background: var(--ha-color-fill-primary-loud-resting, var(--primary-color));
    color: var(--ha-color-on-primary-loud, var(--text-primary-color));
  }
  .button[aria-disabled="true"] { opacity: 0.5; cursor: default; }
  label.field { flex: 1 1 120px; min-width: 0; display: grid; gap: 2px; }
  select {
    width: 100%;
    min-width: 0;
    min-height: 40px;
    padding: 0 8px;
    border: 1px solid var(--divider-color);
    border-radius: var(--radius);
    background: var(--card-background-color);
    text-overflow: ellipsis;
  }
  .controls { align-items: end; }
  .switch { flex: 1 0 100%; min-height: 40px; }
  .switch i {
    flex: none;
    width: 40px;
    padding: 3px;
    border: 1px solid var(--secondary-text-color);
    border-radius: 12px;
    color: var(--secondary-text-color);
  }
  .switch i::before { content: ""; display: block; width: 0; border: 7px solid; border-radius: 50%; }
  .switch[aria-checked="true"] i { border-color: transparent; background: var(--primary-color); color: var(--text-primary-color); }
  .switch[aria-checked="true"] i::before { margin-inline-start: auto; }
  .legend { display: flex; flex-wrap: wrap; gap: 4px 16px; list-style: none; }
  .legend li { display: flex; align-items: center; gap: 6px; }
  .legend i { width: 16px; height: 10px; border-radius: 2px; }
`});var $r=h(()=>{});function et(s){return(e,t)=>typeof t=="object"?Mn(s,e,t):((r,n,o)=>{let i=n.hasOwnProperty(o);return n.constructor.createProperty(o,r),i?Object.getOwnPropertyDescriptor(n,o):void 0})(s,e,t)}var Rn,Mn,Mt=h(()=>{xe();Rn={attribute:!0,type:String,converter:$e,reflect:!1,hasChanged:Ne},Mn=(s=Rn,e,t)=>{let{kind:r,metadata:n}=t,o=globalThis.litPropertyMetadata.get(n);if(o===void 0&&globalThis.litPropertyMetadata.set(n,o=new Map),r==="setter"&&((s=Object.create(s)).wrapped=!0),o.set(t.name,s),r==="accessor"){let{name:i}=t;return{set(a){let l=e.get.call(this);e.set.call(this,a),this.requestUpdate(i,l,s,!0,a)},init(a){return a!==void 0&&this.C(i,void 0,s,a),a}}}if(r==="setter"){let{name:i}=t;return function(a){let l=this[i];e.call(this,a),this.requestUpdate(i,l,s,!0,a)}}throw Error("Unsupported decorator location: "+r)}});function E(s){return et({...s,state:!0,attribute:!1})}var xr=h(()=>{Mt();});var vr=h(()=>{});var me=h(()=>{});var wr=h(()=>{me();});var kr=h(()=>{me();});var Ar=h(()=>{me();});var Sr=h(()=>{me();});var Er=h(()=>{me();});var Ee=h(()=>{$r();Mt();xr();vr();wr();kr();Ar();Sr();Er()});var rt,Tr=h(()=>{rt={accept:"Accept",adopt:"Use this plan",against_current:"Against current plan",band_is:"Kept from {low} to {high}",base_load:"Rest of the home",by_habit:"Recommended by habit",cancel:"Cancel run",cheapest:"Cheapest",comfort:"Comfort",control_off:"Automatic control is off, so nothing is switched.",cost:"Cost",costs_more:"costs {amount} more",current_plan:"Current plan",day_none:"{day}: none",day_unused:"{day}: not used",day_usual:"{day}: most usual at {time}",discharging:"Discharging",dismiss:"Dismiss",duration:"Duration",energy:"Energy",estimated:"Estimated price",goal_is:"Goal {level}",in_days:"Days of history: {days}",is_current:"This is the current plan",left:"{duration} left",level:"Level",level_range:"Planned level: {low} to {high}",level_unknown:"Not known",likely:"You use it on {chance} of such days.",limit:"Contracted power",mean:"Mean",most_comfortable:"Most comfortable",move_to:"Move to",next:"Next",no_habits:"No hours are known yet. They are learned from runs that you start yourself.",no_week:"No hours are known yet.",not_set:"Not set",nothing_planned:"Nothing planned",nothing_to_trade:"Request a run to see what a more comfortable time would cost.",now:"Now",offer:"Cost {cost}, comfort {comfort}",on_defaults:"No run has been seen yet, so these figures come from its settings.",one_plan:"There is nothing to trade: the cheapest plan is also the most comfortable.",open_settings:"Open settings",option_config_entry_id:"Home",option_config_entry_id_helper:"Can be left empty when there is only one.",option_entity:"Appliance",option_entity_helper:"Its status sensor.",option_not_text:"must be text",option_title:"Title",peak:"Peak",peak_is:"Peak {power}",picker_appliance:"Appliance Planner: appliance",picker_appliance_description:"One appliance: when it runs, with one big button.",picker_habits:"Appliance Planner: habits",picker_habits_description:"The hours and the power profile that were learned.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Every run against the price and the contracted power.",picker_tradeoff:"Appliance Planner: cost or comfort",picker_tradeoff_description:"Pick a plan between the cheapest and the most comfortable.",planned_cost:"Planned cost",planned_level:"Planned level",power:"Power",power_of_limit:"{power} of {limit}",price:"Price",price_description:"Price: {range}. Lowest at {time}.",profile:"Power profile",progress:"Progress",provisional:"The plan rests on estimated prices, and may change when they are published.",ready_by:"Ready by",ready_by_time:"ready by {time}",recommended:"Recommended",recommended_at:"Recommended {time}",request:"Plan a run",runs:"Runs seen",runs_until:"Running until {time}",saved:"Saved so far",saves:"saves {amount}",saving:"Saving",searching:"Looking for plans from cheapest to most comfortable\u2026",short:"It will be {energy} short. {reason}.",so_far:"{amount} so far",solar:"Solar forecast",start_now:"Start now",starts:"Starts {time}",state_loading:"Loading\u2026",state_no_appliances:"This home has no appliances yet.",state_no_home:"Appliance Planner has no home yet.",state_not_loaded:"This home is disabled, or could not be set up.",state_several_homes:"There are several homes. Edit this card to choose what it shows.",state_unauthorized:"Your user may not see this.",state_unknown_appliance:"This card's entity belongs to no appliance of Appliance Planner. Edit the card to choose one.",state_unknown_home:"This card's home no longer exists. Edit the card to choose another.",state_unreachable:"Appliance Planner does not answer. Home Assistant may still be starting.",still_learning:"Too little has been seen yet, so it is planned on cautious defaults.",stop:"Stop",tap_to_plan:"Tap an appliance to plan a run",try_again:"Try again",typed_hours:"Hours that you set",unplanned:"Not planned. {reason}.",usual_hours:"Usual hours"}});var Pr,Cr=h(()=>{Pr={accept:"Aceptar",adopt:"Usar este plan",against_current:"Frente al plan actual",band_is:"Se mantiene entre {low} y {high}",base_load:"Resto de la casa",by_habit:"Recomendado por h\xE1bito",cancel:"Cancelar uso",cheapest:"M\xE1s barato",comfort:"Confort",control_off:"El control autom\xE1tico est\xE1 desactivado: no se enciende ni se apaga nada.",cost:"Coste",costs_more:"cuesta {amount} m\xE1s",current_plan:"Plan actual",day_none:"{day}: nada",day_unused:"{day}: sin uso",day_usual:"{day}: hora m\xE1s habitual, {time}",discharging:"Descargando",dismiss:"Descartar",duration:"Duraci\xF3n",energy:"Energ\xEDa",estimated:"Precio estimado",goal_is:"Objetivo {level}",in_days:"D\xEDas de historial: {days}",is_current:"Este es el plan actual",left:"Queda: {duration}",level:"Nivel",level_range:"Nivel previsto: de {low} a {high}",level_unknown:"Se desconoce",likely:"Lo usas el {chance} de los d\xEDas como ese.",limit:"Potencia contratada",mean:"Media",most_comfortable:"M\xE1s c\xF3modo",move_to:"Mover a",next:"Siguiente",no_habits:"A\xFAn no se conoce ning\xFAn horario. Se aprende de los usos que inicias t\xFA.",no_week:"A\xFAn no se conoce ning\xFAn horario.",not_set:"Sin fijar",nothing_planned:"Nada planificado",nothing_to_trade:"Pide un uso para ver cu\xE1nto costar\xEDa una hora m\xE1s c\xF3moda.",now:"Ahora",offer:"Coste {cost}, confort {comfort}",on_defaults:"A\xFAn no se ha visto ning\xFAn uso, as\xED que estas cifras salen de sus ajustes.",one_plan:"No hay nada que elegir: el plan m\xE1s barato es tambi\xE9n el m\xE1s c\xF3modo.",open_settings:"Abrir los ajustes",option_config_entry_id:"Hogar",option_config_entry_id_helper:"Puede quedar vac\xEDo si solo hay uno.",option_entity:"Aparato",option_entity_helper:"Su sensor de estado.",option_not_text:"debe ser un texto",option_title:"T\xEDtulo",peak:"Pico",peak_is:"Pico {power}",picker_appliance:"Appliance Planner: aparato",picker_appliance_description:"Un aparato: cu\xE1ndo funciona, con un bot\xF3n grande.",picker_habits:"Appliance Planner: h\xE1bitos",picker_habits_description:"Los horarios y el perfil de potencia aprendidos.",picker_plan:"Appliance Planner: plan",picker_plan_description:"Todos los usos frente al precio y la potencia contratada.",picker_tradeoff:"Appliance Planner: coste o confort",picker_tradeoff_description:"Elige un plan entre el m\xE1s barato y el m\xE1s c\xF3modo.",planned_cost:"Coste previsto",planned_level:"Nivel previsto",power:"Potencia",power_of_limit:"{power} de {limit}",price:"Precio",price_description:"Precio: {range}. M\xEDnimo: {time}.",profile:"Perfil de potencia",progress:"Progreso",provisional:"El plan se basa en precios estimados y puede cambiar cuando se publiquen.",ready_by:"Listo a las",ready_by_time:"listo antes de {time}",recommended:"Recomendado",recommended_at:"Recomendado {time}",request:"Planificar un uso",runs:"Usos vistos",runs_until:"En marcha hasta {time}",saved:"Ahorrado hasta ahora",saves:"ahorra {amount}",saving:"Ahorro",searching:"Buscando planes, del m\xE1s barato al m\xE1s c\xF3modo\u2026",short:"Le faltar\xE1n {energy}. {reason}.",so_far:"{amount} acumulado",solar:"Previsi\xF3n solar",start_now:"Iniciar ahora",starts:"Empieza {time}",state_loading:"Cargando\u2026",state_no_appliances:"Este hogar a\xFAn no tiene aparatos.",state_no_home:"Appliance Planner a\xFAn no tiene ning\xFAn hogar.",state_not_loaded:"Este hogar est\xE1 desactivado o no se pudo configurar.",state_several_homes:"Hay varios hogares. Edita esta tarjeta para elegir qu\xE9 muestra.",state_unauthorized:"Tu usuario no tiene permiso para ver esto.",state_unknown_appliance:"La entidad de esta tarjeta no es de ning\xFAn aparato de Appliance Planner. Edita la tarjeta para elegir uno.",state_unknown_home:"El hogar de esta tarjeta ya no existe. Edita la tarjeta para elegir otro.",state_unreachable:"Appliance Planner no responde. Puede que Home Assistant a\xFAn est\xE9 arrancando.",still_learning:"A\xFAn se ha visto poco, as\xED que se planifica con valores prudentes.",stop:"Detener",tap_to_plan:"Toca un aparato para planificar un uso",try_again:"Reintentar",typed_hours:"Horario que indicaste",unplanned:"Sin planificar. {reason}.",usual_hours:"Horas habituales"}});function Ht(s,e,t={}){return(Un[s.split("-")[0]??""]??rt)[e].replace(/\{(\w+)\}/g,(n,o)=>t[o]??"")}var Un,nt,oe,Te=h(()=>{"use strict";Tr();Cr();Un={en:rt,es:Pr},nt=s=>s in rt;oe=s=>Ht(document.documentElement.lang,s)});var Ln,Or,Dn,Nt,zn,st,Rr=h(()=>{"use strict";D();R();Te();Ln={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},Or=["monday","tuesday","wednesday","thursday","friday","saturday","sunday"],Dn=3.785411784,Nt=Date.UTC(2024,0,1),zn=s=>new Intl.DateTimeFormat(s,{hour:"numeric"}).resolvedOptions().hour12===!0,st=class{constructor(e){this.hass=e;this.clocks=new Map;let{time_format:t,time_zone:r,language:n}=e.locale;this.zone=r==="server"?e.config.time_zone:void 0,this.twelveHour=t==="12"||t!=="24"&&zn(t==="system"?void 0:n)}text(e,t){return Ht(this.hass.locale.language,e,t)}phrase({key:e,values:t}){let r=Object.entries(t).map(([n,{value:o,quantity:i}])=>[n,this.figure(o,i)]);return nt(e)?this.text(e,Object.fromEntries(r)):e}figure(e,t){let{temperature:r,volume:n}=this.hass.config.unit_system,o=r==="\xB0F"?e*1.8:e;switch(t){case"celsius":{let i=r==="\xB0F"?o+32:o;return this.withUnit(i,r,Math.abs(i)<35?1:0)}case"kelvin":return this.withUnit(o,r,1);case"percent":return this.percent(e/100);case"kwh":return this.energy(e);case"watt":return Math.abs(e)<1e3?this.withUnit(e,"W",0):this.power(e);case"ampere":return this.withUnit(e,"A",1);case"litre":return this.withUnit(n==="gal"?e/Dn:e,n,0);case"minutes":return this.duration(e);case"moment":return this.when(e);case"clock":return this.time(Nt+e*6e4,"UTC");default:return this.withUnit(e,void 0,1)}}withUnit(e,t,r=2){return t==="%"?this.number(e/100,{style:"percent",maximumFractionDigits:r}):this.number(e,{maximumFractionDigits:r})+(t?`\xA0${t}`:"")}entityName(e,t){return this.ofEntity(`${e}.${t}.name`)}option(e,t){return this.ofEntity(`select.${e}.state.${t}`)||t}status(e){return this.ofEntity(`sensor.status.state.${e}`)||e}reason(e){return this.ofEntity(`sensor.status.state_attributes.reason.state.${e}`)||e}number(e,t={}){let{number_format:r,language:n}=this.hass.locale,o=r==="system"?void 0:Ln[r]??n,i=new Intl.NumberFormat(o,{useGrouping:r!=="none",...t}),a=i.format(e);return/[1-9]/.test(a)?a:i.format(0)}money(e,t={}){let{currency:r}=this.hass.config,n={style:"currency",currency:r,currencyDisplay:"narrowSymbol"};return this.number(e,{...n,...t})}price(e){let t=Math.abs(e)<1?3:2;return this.money(e,{minimumFractionDigits:2,maximumFractionDigits:t})}power(e){return`${this.number(e/1e3,{maximumFractionDigits:e<1e4?2:1})}\xA0kW`}energy(e){return`${this.number(e,{maximumFractionDigits:e<10?2:1})}\xA0kWh`}percent(e){return this.number(e,{style:"percent"})}duration(e){let t=Math.round(e),r=t>=60?`${Math.floor(t/60)}\xA0h`:"";return`${r} ${t%60||!r?`${t%60}\xA0min`:""}`.trim()}time(e,t=this.zone){let r=this.twelveHour?"numeric":"2-digit";return this.clock({hour:r,minute:"2-digit",timeZone:t}).format(e).replace(/\s/g,"\xA0")}hour(e,t=this.zone){let r=this.twelveHour?void 0:"2-digit",n=this.twelveHour?"numeric":"2-digit";return this.clock({hour:n,minute:r,timeZone:t}).format(e)}day(e){return this.clock({weekday:"short"}).format(e)}when(e){let t=Date.now();return Math.abs(e-t)<14*36e5||this.day(e)===this.day(t)?this.time(e):`${this.day(e)}\xA0${this.time(e)}`}span({start:e,end:t}){return`${this.when(e)}\u2013${this.time(t)}`}wallClock(e,t="user"){let r=t==="home"?this.hass.config.time_zone:this.zone,n={hour:"2-digit",minute:"2-digit",hourCycle:"h23"};return this.clock({...n,timeZone:r},"en-GB").format(e)}hourOfDay(e){return this.hour(Nt+e*36e5,"UTC")}week(){let e=Math.max(Or.indexOf(this.hass.locale.first_weekday),0),t=this.clock({weekday:"short",timeZone:"UTC"});return Or.map((r,n)=>(e+n)%7).map(r=>({index:r,name:t.format(Nt+r*24*36e5)}))}clock(e,t=this.hass.locale.language){let r=JSON.stringify([e,t]),n=this.twelveHour?"h12":"h23",o=this.clocks.get(r)??new Intl.DateTimeFormat(t,{timeZone:this.zone,hourCycle:n,...e});return this.clocks.set(r,o),o}ofEntity(e){return this.hass.localize(`component.${$}.entity.${e}`)}}});var In,ot,Mr=h(()=>{"use strict";D();In=3e3,ot=class{constructor(e){this.host=e;this.snapshot={state:"loading"};this.message="";this.attempt=0;this.forget=()=>{this.attempt++,this.unsubscribe=void 0,clearTimeout(this.retry)};this.open=async()=>{if(!this.connection?.connected)return;this.forget();let e=this.attempt,t=r=>{e===this.attempt&&(r.state==="loading"&&this.snapshot.state==="ready"||(this.snapshot=r,this.host.requestUpdate()))};try{let r={resubscribe:!1},n=await this.connection.subscribeMessage(t,JSON.parse(this.message),r);e===this.attempt?this.unsubscribe=n:await n()}catch(r){if(e!==this.attempt)return;let{code:n}=r;n==="unauthorized"?t({state:"unauthorized"}):n==="invalid_format"?t({state:"unknown_appliance"}):(t({state:"unreachable"}),this.retry=window.setTimeout(this.open,In))}};e.addController(this)}follow(e,t){let r=JSON.stringify({type:`${$}/subscribe`,...t});e===this.connection&&r===this.message||(this.hostDisconnected(),this.connection=e,this.message=r,e.addEventListener("ready",this.open),e.addEventListener("disconnected",this.forget),this.open())}hostConnected(){this.host.requestUpdate()}hostDisconnected(){this.connection?.removeEventListener("ready",this.open),this.connection?.removeEventListener("disconnected",this.forget),this.connection=void 0,this.unsubscribe?.().catch(()=>{}),this.forget()}}});function K(...s){return{schema:s.map(e=>({name:e,selector:Bn[e]})),computeLabel:({name:e})=>oe(`option_${e}`),computeHelper:({name:e})=>e==="title"?void 0:oe(`option_${e}_helper`)}}var jn,Bn,Fn,Vn,A,Ce=h(()=>{"use strict";v();Ee();Rr();D();O();Mr();Te();jn=["title","config_entry_id","entity"],Bn={title:{text:{}},config_entry_id:{config_entry:{integration:$}},entity:{entity:{filter:{integration:$,domain:"sensor",device_class:"enum"}}}},Fn=3e4,Vn=700;A=class extends F{constructor(){super(...arguments);this.config={};this.width=0;this.busy=!1;this.subscription=new ot(this);this.resizes=new ResizeObserver(()=>requestAnimationFrame(()=>{this.width=this.clientWidth}));this.act=async(t,r)=>!this.busy&&this.set(t,r);this.set=async(t,r)=>{this.busy=!0,this.refusal=void 0;try{return await Be(this.hass,t,r),!0}catch(n){return this.refusal=await this.describe(n),!1}finally{setTimeout(()=>{this.busy=!1},Vn)}}}static getStubConfig(t){return{}}setConfig(t){let r=jn.find(n=>typeof(t[n]??"")=="object");if(r)throw new Error(`${r}: ${oe("option_not_text")}`);this.config=t}connectedCallback(){super.connectedCallback(),this.resizes.observe(this),this.clock=window.setInterval(()=>this.requestUpdate(),Fn)}disconnectedCallback(){super.disconnectedCallback(),this.resizes.disconnect(),clearInterval(this.clock)}requestUpdate(...t){let[r,n]=t;r==="hass"&&n&&["locale","config","localize","connection"].every(i=>n[i]===this.hass[i])&&(this.home?.appliances.flatMap(({store:a})=>a?.controls??[])??[]).every(({entity_id:a})=>n.states[a]===this.hass.states[a])||super.requestUpdate(...t)}willUpdate(t){this.hass&&(t.has("hass")&&(this.format=new st(this.hass)),this.isConnected&&this.subscription.follow(this.hass.connection,{config_entry_id:this.config.config_entry_id||void 0,entity_id:this.entity||void 0,parts:this.parts}))}get entity(){}get home(){let{snapshot:t}=this.subscription;return t.state==="ready"?t.home:void 0}render(){if(!this.format)return m;let{snapshot:t}=this.subscription,{format:r,busy:n,act:o,set:i}=this,a={format:r,now:Date.now(),busy:n,states:this.hass.states,act:o,set:i},l=t.state==="ready"&&t.home.appliances.length?this.renderHome(t.home,a):this.renderAbsence(t.state==="ready"?"no_appliances":t.state);return d`<ha-card><div class="content">
      ${this.config.title?d`<h2>${this.config.title}</h2>`:m}${l}
    </div></ha-card>`}renderRefusal(){return this.refusal?w("error",this.refusal):m}async describe(t){return await ir(this.hass,t)??this.format.text("state_unreachable")}renderAbsence(t){let r=this.format.text(`state_${t}`);if(t==="loading")return d`<p class="secondary" role="status">${r}</p>`;let n=t==="no_home"||t==="no_appliances",o=this.hass.user?.is_admin&&(n||t==="not_loaded")?d`<a href="/config/integrations/integration/${$}">${this.format.text("open_settings")}</a>`:m;return w(n?"info":"warning",d`${r} ${o}`)}};k([et({attribute:!1})],A.prototype,"hass",2),k([E()],A.prototype,"config",2),k([E()],A.prototype,"width",2),k([E()],A.prototype,"refusal",2),k([E()],A.prototype,"busy",2)});var Pe,Hr=h(()=>{"use strict";v();D();R();O();Ge();Je();Ot();Rt();Se();Ce();Pe=class extends A{constructor(){super(...arguments);this.parts=[]}static getConfigForm(){return K("entity","title")}static getStubConfig(t){let r=Object.values(t.entities).find(({platform:n,translation_key:o})=>n===$&&o==="status");return r?{entity:r.entity_id}:{}}getCardSize(){return this.home?.appliances[0]?.store?7:4}getGridOptions(){return{columns:12,min_columns:6}}get entity(){return this.config.entity}renderHome({appliances:[t]},r){if(!t)return d``;let{format:n}=r,{run:o,store:i}=t,a=se(t,n),l=o?.blocks.length&&o.reason?n.reason(o.reason):"";return d`<div class="line heading">
        ${z(t)}
        <div class="grow">
          <h3>${t.name}</h3>
          <p class="small secondary">${l}</p>
        </div>
      </div>
      <div class="grow words">
        <p class="summary" role="status">${i?n.phrase(i.summary):yr(t,n)}</p>
        ${i?.detail?d`<p class="secondary">${n.phrase(i.detail)}</p>`:m}
      </div>
      <div class="stack" style=${P(t)}>
        ${o&&this.renderProgress(o,r)}${i?.dial&&br(i.dial,n)}
      </div>
      ${i?Ze(i,n):m}
      ${a?w("warning",a):m}
      ${t.control_off?w("info",n.text("control_off")):m}
      ${this.renderRefusal()}
      ${i?Xe(r,t,"loud big"):this.renderCommands(t,r)}`}renderCommands(t,r){let[n,...o]=We(t);return d`<div class="stack">
        ${n?q(r,t,n,"loud big"):m}
        <div class="line wrap others">
          ${Ke(r,t)}
          ${o.map(i=>q(r,t,i))}
        </div>
      </div>`}renderProgress(t,{format:r,now:n}){if(!t.under_way&&!t.earlier_minutes)return m;let o=t.blocks.map(({start:c,end:u})=>Math.max(Math.min(n,u)-c,0)),i=Math.min(t.earlier_minutes+pe(o)/6e4,t.minutes),a=r.text("left",{duration:r.duration(t.minutes-i)}),l=Math.round(i/t.minutes*100);return d`<div
        class="progress" role="progressbar" aria-label=${r.text("progress")}
        aria-valuenow=${l} aria-valuetext=${a}
      ><i style="width: ${l}%"></i></div>
      <p class="line small secondary">
        <span class="grow">${r.percent(l/100)}</span>${a}
      </p>`}};Pe.styles=[W,_r,_`
      .heading { gap: 12px; }
      .heading .badge { padding: 8px; --mdc-icon-size: 24px; }
      h3 { font-size: var(--ha-font-size-l, 16px); line-height: 1.3; }
      .summary { font-size: var(--ha-font-size-xl, 20px); line-height: 1.3; }
      .stack:not(:has(* > *, button)) { display: none; }
      .big { min-height: 56px; font-size: var(--ha-font-size-l, 16px); }
      .controls .big { flex: 1 0 100%; }
      .words { flex: none; }
      .others { align-items: end; justify-content: end; }
      .progress {
        height: 12px;
        overflow: hidden;
        border-radius: 6px;
        background: color-mix(in srgb, var(--color) 20%, transparent);
      }
      .progress i { display: block; height: 100%; min-width: 12px; border-radius: 6px; background: var(--color); }
      @container (max-width: 220px) { .summary { font-size: inherit; } }
    `]});var Ut,Nr,I,it,Oe=h(()=>{"use strict";v();Ut=100,Nr=3,I=class{constructor(e,t,r){this.steps=e;this.low=t;this.high=r}line(e,t){let r=e.map((n,o)=>n===void 0?"":`${e[o-1]===void 0?`M${o} `:"V"}${this.y(n)}H${o+1}`);return ce`<path class="stroke ${t}" d=${r.join("")} />`}slopes(e,t){let r=e.map(([n,o])=>`${n.toFixed(2)},${this.y(o)}`);return ce`<polyline class="stroke ${t}" points=${r.join(" ")} />`}area(e,t,r=[],n=""){let o=e.map((l,c)=>`V${this.y(l)}H${c+1}`),i=e.map((l,c)=>`V${this.y(r[c]??0)}H${c}`).reverse(),a=`M0 ${this.y(r[0]??0)}${o.join("")}${i.join("")}Z`;return ce`<path class="fill ${t}" style=${n} d=${a} />`}render(e,t){return d`<svg
      class="plot" viewBox="0 0 ${this.steps} ${Ut}" preserveAspectRatio="none"
      role="img" aria-label=${e}
    >${t}</svg>`}y(e){let t=(e-this.low)/(this.high-this.low||1);return(Ut-Nr-t*(Ut-2*Nr)).toFixed(1)}},it=_`
  .plot { position: absolute; inset: 0; width: 100%; height: 100%; }
  .stroke { fill: none; stroke: var(--color); stroke-width: 2; vector-effect: non-scaling-stroke; }
  .stroke.thin { stroke-width: 1; }
  .stroke.dashed { stroke-dasharray: 5 4; }
  .stroke.dotted { stroke-dasharray: 2 3; }
  .fill { fill: var(--color); }
  .fill.pale { opacity: 0.18; }
  .legend i.stroke { height: 0; border-top: 2px solid var(--color); border-radius: 0; }
  .legend i.dashed { border-top-style: dashed; }
  .legend i.dotted { border-top-style: dotted; }
  .legend i.fill { background: var(--color); }
`});var qn,he,Ur=h(()=>{"use strict";v();Ee();O();Oe();Se();Te();Ce();qn=[0,6,12,18],he=class extends A{constructor(){super(...arguments);this.parts=["habits"]}static getConfigForm(){return K("title","entity","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}get entity(){return this.config.entity}renderHome({appliances:t},{format:r}){let n=t.find(({entity_id:a})=>a===this.shown)??t[0];if(!n)return d``;let{habits:o,lessons:i}=n;return d`<div class="line">
        ${z(n)}${this.renderChoice(t,n,r)}
      </div>
      ${o&&this.renderHabits(n,o,r)}
      ${i&&this.renderLessons(n,i,r)}`}renderLessons(t,r,n){let{facts:o,week:i,week_title:a}=r,l=n.number(Math.round(r.history_days));return d`${r.on_defaults?w("info",n.text("still_learning")):m}
      <div class="panels" style=${P(t)}>
        <section class="stack">
          <h3>${n.text(a&&nt(a)?a:"usual_hours")}</h3>
          ${this.renderWeek(i??[],n,"no_week","day_none")}
        </section>
        <section class="stack">
          <ul class="facts">${o.map(c=>d`<li>${n.phrase(c)}</li>`)}</ul>
          <p class="small secondary">${n.text("in_days",{days:l})}</p>
        </section>
      </div>`}renderHabits(t,r,n){let o=n.number(Math.round(r.history_days));return d`<dl class="figures">
        ${x(n.text("runs"),n.number(r.cycles),n.text("in_days",{days:o}))}
        ${x(n.text("duration"),n.duration(r.duration_minutes))}
        ${x(n.text("energy"),n.energy(r.energy))}
      </dl>
      ${r.on_defaults?w("info",n.text("on_defaults")):m}
      <div class="panels" style=${P(t)}>
        <section class="stack">
          <h3>${n.text(r.hours_are_typed?"typed_hours":"usual_hours")}</h3>
          ${this.renderWeek(r.week??[],n,"no_habits","day_unused")}
        </section>
        <section class="stack">${this.renderProfile(r,n)}</section>
      </div>`}renderChoice(t,r,n){if(t.length===1)return d`<h3 class="grow">${r.name}</h3>`;let o=i=>{this.shown=i.target.value};return d`<select aria-label=${n.text("option_entity")} @change=${o}>
      ${t.map(i=>d`<option value=${i.entity_id} .selected=${i===r}>${i.name}</option>`)}
    </select>`}renderWeek(t,r,n,o){let i=Math.max(...t.flat(),0);if(!i)return d`<p class="secondary">${r.text(n)}</p>`;let a=r.week().map(({index:l,name:c})=>{let u=t[l]??[],p=Math.max(...u),f=r.hourOfDay(u.indexOf(p)),y=r.text(p?"day_usual":o,{day:c,time:f}),g=u.map((S,j)=>d`<i
          title="${c} ${r.hourOfDay(j)} · ${r.percent(S/i)}"
          style="--share: ${(S/i).toFixed(2)}"
        ></i>`);return d`<span aria-hidden="true">${c}</span>
        <div class="hours" role="img" aria-label=${y}>${g}</div>`});return d`<div class="week small secondary">
      ${a}
      <div class="hour-names" aria-hidden="true">
        ${qn.map(l=>d`<span>${r.hourOfDay(l)}</span>`)}
      </div>
    </div>`}renderProfile({profile:t,peak_power:r,planned_minutes:n},o){let i=new I(n/t.step_minutes,0,r),a=o.text("peak_is",{power:o.power(r)}),l=o.duration(n),c=[i.area(t.mean,"mean"),i.line(t.peak,"")];return d`<div class="line">
        <h3 class="grow">${o.text("profile")}</h3><span class="small secondary">${a}</span>
      </div>
      <div class="profile">${i.render(`${o.text("profile")}: ${a}, ${l}`,c)}</div>
      <div class="line ends small secondary" aria-hidden="true">
        <span>${o.duration(0)}</span>
        <ul class="legend">
          <li><i class="fill mean"></i>${o.text("mean")}</li>
          <li><i class="stroke"></i>${o.text("peak")}</li>
        </ul>
        <span>${l}</span>
      </div>`}};he.styles=[W,it,_`
      .panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 16px 24px; }
      .week { display: grid; grid-template-columns: auto 1fr; gap: 2px 8px; align-items: center; }
      .hours { display: flex; gap: 1px; height: 20px; direction: ltr; }
      .hours i { flex: 1; display: flex; align-items: end; overflow: hidden; border-radius: 2px; background: var(--faint); }
      .hours i::before {
        content: "";
        flex: 1;
        height: calc(var(--share) * 100%);
        background: var(--color);
        box-shadow: 0 0 0 20px color-mix(in srgb, var(--color) calc(var(--share) * 60%), transparent);
      }
      .hour-names { grid-column: 2; display: flex; direction: ltr; }
      .hour-names span { flex: 1; }
      .profile { position: relative; flex: 1; min-height: 88px; border-bottom: 1px solid var(--divider-color); }
      .facts { padding-inline-start: 18px; }
      .facts li + li { margin-top: 4px; }
      .facts ::marker { color: var(--color); }
      .mean { opacity: 0.4; }
      .ends { justify-content: space-between; }
    `],k([E()],he.prototype,"shown",2)});var Lr,Dr,Wn,Kn,fe,ie,at,lt=h(()=>{"use strict";v();R();Lr=46,Dr=184,Wn=600,Kn=34,fe=class{constructor(e,t,r,n=0){this.timeline=e;this.view=t;this.ticks=[];this.start=e.start,this.end=Math.max(e.start+e.step*e.prices.length,n),this.isWide=r>=Wn;let i=Math.max(r-Kn-(this.isWide?Dr:0),100)*36e5/(this.end-this.start),a=[1,2,3,4,6,12].find(l=>l*i>=Lr)??24;for(let l=this.start;l<this.end;l+=15*6e4){let[c,u]=t.format.wallClock(l).split(":").map(Number),p=Math.min(l-this.start,this.end-l)/36e5*i;!u&&!(Number(c)%a)&&p>Lr/3&&this.ticks.push(l)}}at(e){return Math.min(Math.max((e-this.start)/(this.end-this.start),0),1)*100}place({start:e,end:t}){return`left: ${this.at(e)}%; width: ${this.at(t)-this.at(e)}%`}renderScale(){let{format:e}=this.view,t=r=>e.wallClock(r)==="00:00"?d`<b>${e.day(r)}</b>`:e.hour(r);return d`<div class="row scale small secondary" aria-hidden="true">
      <div class="track">
        ${this.ticks.map(r=>d`<span style="left: ${this.at(r)}%">${t(r)}</span>`)}
      </div>
    </div>`}renderRow(e,t,r=""){return d`<div class="row ${r}">
      ${e}
      <div class="track">
        ${this.ticks.map(n=>d`<i class="tick" style="left: ${this.at(n)}%"></i>`)}
        ${t}
        <i class="now" style="left: ${this.at(this.view.now)}%"></i>
      </div>
    </div>`}},ie=(s,e,t)=>d`${t}<span class="words">
    <span class="name clip" title=${s}>${s}</span>
    <span class="small secondary detail">${e}</span>
  </span>`,at=_`
  .chart { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
  .row { display: grid; grid-template-columns: minmax(0, 1fr); gap: 2px 12px; align-items: center; }
  .wide .row { grid-template-columns: ${Dr-12}px minmax(0, 1fr); }
  .wide .track { grid-column: 2; }
  .label { display: flex; align-items: center; gap: 8px; min-width: 0; min-height: 28px; }
  .label .badge { padding: 4px; --mdc-icon-size: 16px; }
  .wide .label .badge { padding: 6px; --mdc-icon-size: 20px; }
  .words { flex: 1; min-width: 0; display: flex; gap: 0 8px; align-items: baseline; justify-content: space-between; }
  .detail { flex: none; max-width: 70%; text-align: end; }
  .wide .words { flex-direction: column; align-items: stretch; line-height: 1.3; }
  .wide .detail { max-width: none; text-align: start; }
  .track {
    position: relative;
    height: 24px;
    border-radius: 4px;
    background: var(--faint);
    direction: ltr;
  }
  .wide .track { height: 32px; }
  .row.tall .track { height: 64px; background: none; }
  .row.scale .track { height: 18px; background: none; }
  .scale span { position: absolute; transform: translateX(-50%); white-space: nowrap; }
  .scale b { color: var(--primary-text-color); font-weight: 500; }
  .tick, .now { position: absolute; top: 0; bottom: 0; pointer-events: none; }
  .tick { border-left: 1px solid var(--divider-color); }
  .now { border-left: 2px solid var(--primary-text-color); opacity: 0.7; }
  .wide .now { top: -3px; bottom: -3px; }
  .legend .now { position: static; width: 2px; border-radius: 0; }
`});function dt(s,e){let t=e.lane?.preference??[],r=Math.max(...t,0);if(!r)return m;let{start:n,step:o}=s.timeline,i=t.map((l,c)=>{let u=Math.round(l/r*Gn),p=s.at(n+(c+.5)*o).toFixed(1);return`color-mix(in srgb, var(--color) ${u}%, transparent) ${p}%`}),a=`${P(e)}; background: linear-gradient(90deg, ${i.join()})`;return d`<div class="shading" style=${a}></div>`}function Lt(s,e){let t=s.store?.dial,r=zr(s);if(!(!t||!r.length))return e.text("level_range",{low:e.figure(Math.min(...r),t.quantity),high:e.figure(Math.max(...r),t.quantity)})}function jr(s,e,{format:t,now:r}){let n=e.store?.dial,o=Lt(e,t);if(!n||!o)return m;let{step:i,prices:a}=s.timeline,l=(r-s.start)/i,c=(e.lane?.level??[]).flatMap((y,g)=>y===null||g+1<=l?[]:[[g+1,y]]);n.value!==null&&c.unshift([l,n.value]);let u=[n.low,n.high,...c.map(([,y])=>y)],p=new I(a.length,Math.min(...u),Math.max(...u)),f=(y=0)=>a.map(()=>y);return p.render(`${e.name}. ${o}`,[...n.band?[p.area(f(n.band[1]),"pale",f(n.band[0]),P(e))]:[],p.slopes(c,"level")])}var Gn,ct,zr,Ir,pt,ut,mt=h(()=>{"use strict";v();O();Oe();Gn=30,ct=({lane:s})=>!!s?.preference.some(Boolean);zr=({lane:s})=>s?.level?.filter(e=>e!==null)??[],Ir=s=>!!s.store?.dial&&zr(s).length>0;pt=(s,e,t)=>`${P(e)}; ${s.place(t)}`,ut=_`
  .shading { position: absolute; inset: 0; border-radius: inherit; }
  .block {
    position: absolute;
    top: 3px;
    bottom: 3px;
    min-width: 4px;
    border-radius: 4px;
    background: var(--color);
    forced-color-adjust: none;
  }
  .block.outlined, .legend .outlined {
    border: 2px dashed color-mix(in srgb, var(--color) 75%, var(--primary-text-color));
    background: none;
  }
  .block.running {
    background: repeating-linear-gradient(
      -55deg, var(--color) 0 5px, color-mix(in srgb, var(--color) 55%, var(--card-background-color)) 5px 8px
    );
  }
  .block.discharging, .legend .discharging { border: 2px solid var(--color); background: none; }
  .row.store .track { height: 44px; }
  .row.store .plot { pointer-events: none; }
  .row.store .block { opacity: 0.6; }
  .level { --color: var(--primary-text-color); stroke-width: 1.5; stroke-linejoin: round; }
  /* A finger is wider than a short run. */
  button.block::before { content: ""; position: absolute; inset: -8px -10px; }
  .legend .usual { background: linear-gradient(90deg, transparent, var(--color), transparent); opacity: 0.5; }
`});function Br(s,e,t){return d`<section class="details stack" aria-label=${s.name}>
    <div class="grow">
      <h3>${s.name}</h3>
      ${e.filter(Boolean).map(r=>d`<p>${r}</p>`)}
    </div>
    ${t}
  </section>`}function Qn(s,e,t,r){let{format:n,now:o}=s,i=p=>p.flatMap(f=>f.end>o?n.span(f):[]).join(", "),[a,l]=[i(t.blocks),i(t.discharges)],c=[n.phrase(t.summary),t.detail&&n.phrase(t.detail),se(e,n),a&&`${n.status("planned")}: ${a}`,l&&`${n.text("discharging")}: ${l}`,Lt(e,n),e.control_off&&n.text("control_off")],u=Xe(s,e,"loud");return Br(e,c,d`${Ze(t,n)}${r}${u}`)}function Fr(s,e,t,r){if(e.store)return Qn(s,e,e.store,r);let{format:n}=s,{run:o}=e,[i]=V(e),a=[o?.blocks.map(u=>n.span(u)).join(", "),o?.reason&&o.blocks.length?`${n.reason(o.reason)}.`:"",se(e,n),i&&Ye(i,n),i&&n.text("likely",{chance:n.percent(i.chance)}),e.control_off?n.text("control_off"):""],l=o?.blocks.length&&d`<dl class="figures">
      ${x(n.text("cost"),n.money(o.cost))}
      ${x(n.text("saving"),n.money(o.saving))}
      ${x(n.text("energy"),n.energy(o.energy))}
    </dl>`,c=d`${l||m}
    <div class="line wrap pickers">
      ${Ke(s,e)}${gr(s,e,t)}
    </div>
    ${r}
    <div class="line wrap">
      ${We(e).map((u,p)=>q(s,e,u,p?"":"loud"))}
    </div>`;return Br(e,a,c)}var Vr,qr=h(()=>{"use strict";v();R();O();Ge();mt();Je();Ot();Rt();Vr=_`
  .details { padding: 12px; border: 1px solid var(--divider-color); border-radius: var(--radius); }
  .details .line:not(:has(*)) { display: none; }
  .details .controls { max-width: 560px; }
  .pickers { max-width: 400px; }
`});function Wr(s,e){let{start:t,step:r,prices:n}=s.timeline,o=l=>{let c=l.offsetX/l.currentTarget.clientWidth;e.moveTo(Math.min(Math.max(Math.floor(c*n.length),0),n.length-1))},i=l=>l.pointerType==="mouse"&&e.moveTo(),a=s.at(t+((e.step??0)+.5)*r);return d`${e.step===void 0?m:d`<i class="tick cursor" style="left: ${a}%"></i>`}
    <div class="probe" @pointerdown=${o} @pointermove=${o} @pointerleave=${i}></div>`}function Kr(s,e,t,r){return`${e.format.time(s.start+t*s.timeline.step)} \xB7 ${r}`}function Gr(s,e,t){let{format:r}=e,{prices:n,estimated:o}=s.timeline,[i,a]=[Math.min(...n),Math.max(...n)],l=new I(n.length,Math.min(i,0),Math.max(a,0)),c=H=>n.map((ge,ye)=>o[ye]===H?ge:void 0),p=`${[...new Set([r.price(i),r.price(a)])].join(" \u2013 ")}/kWh`,f=s.start+n.indexOf(i)*s.timeline.step,y=r.text("price_description",{range:p,time:r.when(f)}),{step:g}=t,S=g===void 0?p:Kr(s,e,g,`${r.price(n[g]??0)}/kWh`),j=l.render(y,[l.area(c(!1).map(H=>H??0),"price pale"),l.line(n.map(()=>0),"base thin"),l.line(c(!1),"price"),l.line(c(!0),"price dotted")]);return s.renderRow(d`<div class="label">${ie(r.text("price"),S,m)}</div>`,d`${j}${Wr(s,t)}`,"tall")}function Qr(s,e,t,r){let{format:n}=e,{base:o,limit:i,solar:a}=s.timeline,l=(b,N)=>{let B=b;return{layers:r.map(Dt=>{let zt=B;return B=zt.map((an,ln)=>an+N(Dt.lane?.power[ln]??0,0)),{appliance:Dt,floor:zt,top:B}}),top:B}},c=l(o,Math.max),u=l(o.map(()=>0),Math.min),p=[...c.layers,...u.layers.filter(({top:b})=>b.some(Boolean))],f=c.top.map((b,N)=>b+(u.top[N]??0)),y=Math.max(...c.top,...i,...a),g=new I(o.length,Math.min(...u.top),y*1.15),S=b=>n.text("power_of_limit",{power:n.power(f[b]??0),limit:n.power(i[b]??0)}),j=n.text("peak_is",{power:S(f.indexOf(Math.max(...f)))}),{step:H}=t,ge=H===void 0?j:Kr(s,e,H,S(H)),ye=g.render(`${n.text("power")}: ${j}`,[g.area(a,"solar pale"),g.area(o,"base"),...p.map(({appliance:b,floor:N,top:B})=>g.area(B,"",N,P(b))),g.line(a.map(b=>b||void 0),"solar"),g.line(i,"limit dashed")]);return s.renderRow(d`<div class="label">${ie(n.text("power"),ge,m)}</div>`,d`${ye}${Wr(s,t)}`,"tall")}var Yr,Jr=h(()=>{"use strict";v();lt();O();Oe();Yr=_`
  .price { --color: var(--primary-color); }
  .base { --color: color-mix(in srgb, var(--secondary-text-color) 45%, transparent); }
  .limit { --color: var(--error-color, #db4437); }
  .solar { --color: var(--energy-solar-color, #ff9800); }
  .probe { position: absolute; inset: 0; touch-action: pan-y; }
  .tick.cursor { border-color: var(--secondary-text-color); }
`});var ae,Xr=h(()=>{"use strict";v();Ee();R();lt();O();Ge();qr();mt();Oe();Je();Jr();Se();Ce();ae=class extends A{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return K("title","config_entry_id")}getCardSize(){return 6+(this.home?.appliances.length??4)}getGridOptions(){return{columns:"full",min_columns:9}}renderHome(t,r){if(!t.timeline)return d``;let n=new fe(t.timeline,r,this.width),o={step:this.pointedStep,moveTo:i=>{this.pointedStep=i}};return d`${this.renderHeadline(t,r)} ${this.renderNotices(t,r)}
      <div class="chart ${n.isWide?"wide":""}" @keydown=${this.closeOnEscape}>
        ${n.renderScale()} ${Gr(n,r,o)}
        ${t.appliances.map(i=>this.renderLane(t,i,n,r))}
        ${Qr(n,r,o,t.appliances)} ${n.renderScale()}
      </div>
      ${this.renderLegend(t,n,r)} ${this.renderRecommendations(t,r)}
      ${this.opened?m:this.renderRefusal()}`}renderHeadline(t,{format:r,now:n}){let o=t.appliances.flatMap(({run:p})=>p??[]),i=t.appliances.flatMap(p=>ee(p)?.blocks.map(f=>({appliance:p,block:f}))??[]).filter(({appliance:p,block:f})=>p.run||f.end>n).sort((p,f)=>p.block.start-f.block.start),a=i.find(({block:p})=>p.start>n),l=a??i[0],c=l?.appliance.name??r.text("nothing_planned"),u=a?r.text("starts",{time:r.when(a.block.start)}):l&&Qe(l.appliance,r);return d`<dl class="figures headline">
      ${x(r.text(l&&!a?"now":"next"),c,u??r.text("tap_to_plan"),"next")}
      ${x(r.text("cost"),r.money(Fe(t)),r.energy(pe(t.appliances.map(p=>ee(p)?.energy??0))))}
      ${x(r.text("saving"),r.money(pe(o.map(p=>p.saving))),r.text("so_far",{amount:r.money(t.savings??0)}))}
    </dl>`}renderNotices(t,{format:r}){return d`${t.appliances.map(n=>{let{name:o}=n,i=se(n,r);return i?w("warning",d`<span class="name">${o}</span>: ${i}`):m})}
    ${t.automatic?m:w("info",r.text("control_off"))}
    ${t.provisional?w("info",r.text("provisional")):m}`}renderLane(t,r,n,o){let{format:i,now:a}=o,l=this.opened===r.entity_id,c=()=>{this.opened=l?void 0:r.entity_id,this.refusal=void 0},u=(b,N,B)=>d`<button
        class="block ${N}" style=${pt(n,r,b)} tabindex="-1"
        title=${i.span(b)} aria-label="${r.name}, ${B}, ${i.span(b)}"
        @click=${c}
      ></button>`,{store:p,status:f}=r,y=({start:b,end:N})=>b<=a&&(p?p.drawing&&a<N:f==="running"),g=ee(r)?.blocks.map(b=>y(b)?u(b,"running",i.status(f)):u(b,"",i.status("planned"))),S=p?.discharges.map(b=>u(b,"discharging",i.text("discharging"))),j=r.recommendations.flatMap(({blocks:b})=>b).map(b=>u(b,"outlined",i.text("recommended"))),H=d`<button class="label" aria-expanded=${l} @click=${c}>
      ${ie(r.name,Qe(r,i),z(r))}
    </button>`,ge=jr(n,r,o),ye=d`${dt(n,r)}${j}${g}${S}${ge}`;return d`${n.renderRow(H,ye,p?"store":"")}
      ${l?Fr(o,r,t.slot,this.renderRefusal()):m}`}renderLegend({appliances:t},{timeline:r},{format:n}){let o=[[!0,"now","now"],[r.estimated.includes(!0),"stroke price dotted","estimated"],[t.some(ct),"usual","usual_hours"],[t.some(i=>i.recommendations.length),"outlined","recommended"],[t.some(Ir),"stroke level","planned_level"],[t.some(({store:i})=>i?.discharges.length),"discharging","discharging"],[r.base.some(Boolean),"fill base","base_load"],[r.solar.some(Boolean),"stroke solar","solar"],[!0,"stroke limit dashed","limit"]];return d`<ul class="legend small secondary" aria-hidden="true">
      ${o.filter(([i])=>i).map(([,i,a])=>d`<li><i class=${i}></i>${n.text(a)}</li>`)}
    </ul>`}renderRecommendations(t,r){let n=t.appliances.flatMap(o=>V(o).map((i,a)=>d`<li class="line wrap">
          ${z(o)}
          <div class="grow advice">
            <p class="name clip" title=${o.name}>${o.name}</p>
            <p class="small secondary">${Ye(i,r.format)}</p>
          </div>
          ${o.may_control?d`<div class="line">
                  ${a?m:q(r,o,Tt)}
                  ${q(r,o,Ct(i),"filled")}
                </div>`:m}
        </li>`));return n.length?d`<h3>${r.format.text("by_habit")}</h3><ul class="stack recommendations">${n}</ul>`:m}closeOnEscape(t){t.key==="Escape"&&(this.renderRoot.querySelector("[aria-expanded=true]")?.focus(),this.opened=void 0)}};ae.styles=[W,at,it,Yr,ut,Vr,_`
      .headline .next { flex: 1 1 110px; }
      .legend { --color: var(--secondary-text-color); }
      .recommendations li { justify-content: end; }
      .advice { flex-basis: 150px; }
    `],k([E()],ae.prototype,"opened",2),k([E()],ae.prototype,"pointedStep",2)});function ft({id:s,appliances:e,timeline:t}){let r=e.map(({name:o,run:i,ready_by:a,store:l})=>l?[o,l.blocks.length>0,l.dial?.goal]:i&&[o,i.under_way,i.minutes,a]),n=t?.prices.slice(0,24*36e5/t.step);return JSON.stringify([s,r,t?.start,n])}function Zr(s,e,t){let r=ft(e),n=ht.get(e.id);if(n?.basis===r&&!t)return n.offers;let o=()=>ht.get(e.id)?.basis===r,i=Promise.allSettled([n?.offers]).then(()=>o()?Yn(s,e):[]);return ht.set(e.id,{basis:r,offers:i}),i.catch(()=>o()&&ht.delete(e.id)),i}async function Yn(s,e){let t={config_entry_id:e.id},{plans:r}=await Be(s,`${$}.get_tradeoffs`,t,!0);return r.map(({id:n,cost:o,penalty:i,comfort:a,runs:l})=>({id:n,cost:o+i,comfort:a,blocks:l.map(({appliance:c,start:u,end:p})=>({appliance:c,start:Date.parse(u),end:Date.parse(p)}))}))}function en(s,e,t){let r=n=>n.flatMap(({start:o})=>o>t?o:[]);return e.appliances.every(({name:n,run:o,store:i})=>{if(i)return!0;let a=s.blocks.filter(({appliance:l})=>l===n);return`${r(a)}`==`${r(o?.blocks??[])}`})}var ht,tn=h(()=>{"use strict";D();ht=new Map});var rn,nn,G,sn=h(()=>{"use strict";v();Ee();tn();D();R();lt();O();mt();Se();Ce();rn=_`width: 20px; height: 20px; border: 0; border-radius: 50%; background: var(--primary-color);`,nn=s=>s.appliances.some(({run:e})=>e&&!e.locked),G=class extends A{constructor(){super(...arguments);this.parts=["timeline"]}static getConfigForm(){return K("title","config_entry_id")}getCardSize(){return 9}getGridOptions(){return{columns:12,min_columns:9}}updated(){let{home:t}=this;!t||ft(t)===this.basis||(this.basis=ft(t),nn(t)?this.load(t,!1):this.place=void 0)}async load(t,r){let{basis:n}=this;this.offers=this.picked=this.failure=void 0;try{let o=await Zr(this.hass,t,r);if(n!==this.basis)return;this.offers=o,this.place!==void 0&&(this.picked=o[Math.round(this.place*(o.length-1))])}catch(o){n===this.basis&&(this.failure=await this.describe(o))}}renderHome(t,r){let{format:n}=r,{offers:o,failure:i}=this;if(!nn(t))return w("info",n.text("nothing_to_trade"));if(i)return d`${w("error",i)}
        ${te(r,n.text("try_again"),()=>this.load(t,!0),"filled")}`;let a=o?.find(y=>en(y,t,r.now)),l=this.picked??a??o?.[0];if(!o||!l)return d`${this.renderRefusal()}
        <p class="searching secondary" role="status">${n.text("searching")}</p>`;let c=l.cost-(a?.cost??Fe(t)),u=n.money(c,{signDisplay:"exceptZero"}),p=async()=>{let y={config_entry_id:t.id,plan_id:l.id};r.busy||(await r.act(`${$}.adopt_plan`,y)?this.place=void 0:this.load(t,!0))},f=t.appliances.some(y=>y.may_control);return d`<dl class="figures">
        ${x(n.text("cost"),n.money(l.cost))}
        ${x(n.text("against_current"),u)}
        ${x(n.text("comfort"),n.percent(this.comfortOf(l)))}
      </dl>
      ${o.length>1?this.renderFront(o,l,a,r):w("info",n.text("one_plan"))}
      ${this.renderPreview(t,l,l===a,r)} ${this.renderRefusal()}
      ${l===a?d`<p class="line in-use" role="status">
              <ha-icon icon="mdi:check"></ha-icon>${n.text("is_current")}
            </p>`:f?te(r,n.text("adopt"),p,"loud"):m}`}comfortOf({comfort:t}){let r=Math.max(...(this.offers??[]).map(n=>n.comfort));return r>0?t/r:1}renderFront(t,r,n,o){let{format:i}=o,[a=r,l=r]=[t[0],t.at(-1)],c=(g,S)=>(g[S]-a[S])/(l[S]-a[S]||1)*100,u=t.map(g=>`${c(g,"cost")},${100-c(g,"comfort")}`).join(" "),p=g=>i.text("offer",{cost:i.money(g.cost),comfort:i.percent(this.comfortOf(g))}),f=g=>{this.picked=g,this.place=g&&g!==n?t.indexOf(g)/(t.length-1):void 0},y=t.map(g=>d`<button
        class="dot ${g===n?"current":""}" tabindex="-1" title=${p(g)}
        style="left: ${c(g,"cost")}%; bottom: ${c(g,"comfort")}%"
        aria-label=${p(g)} aria-pressed=${g===r} @click=${()=>f(g)}
      ></button>`);return d`<div class="front small secondary">
        <div class="comforts" aria-hidden="true">
          <span>${i.percent(1)}</span><span>${i.percent(this.comfortOf(a))}</span>
        </div>
        <div class="frame"><div class="points">
          <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
            ${ce`<polyline points=${u} />`}
          </svg>
          ${y}
        </div></div>
        <div class="ends" aria-hidden="true">
          <span>${i.money(a.cost)}</span><span>${i.money(l.cost)}</span>
        </div>
      </div>
      <div>
        <input
          type="range" max=${t.length-1} .value=${`${t.indexOf(r)}`}
          aria-label=${i.text("picker_tradeoff")} aria-valuetext=${p(r)}
          @input=${g=>f(t[g.target.valueAsNumber])}
        />
        <div class="ends small secondary" aria-hidden="true">
          <span>${i.text("cheapest")}</span><span>${i.text("most_comfortable")}</span>
        </div>
      </div>`}renderPreview(t,r,n,o){if(!t.timeline)return m;let i=(this.offers??[]).flatMap(({blocks:c})=>c.map(({end:u})=>u)),a=new fe(t.timeline,o,this.width,Math.max(...i)),l=t.appliances.filter(({name:c,run:u})=>u||r.blocks.some(({appliance:p})=>p===c)).map(c=>{let u=r.blocks.filter(y=>y.appliance===c.name),p=n?[]:ee(c)?.blocks??[],f=u[0]&&!c.run?.under_way?o.format.text("starts",{time:o.format.when(u[0].start)}):o.format.status(u[0]?c.status:"unplanned");return a.renderRow(d`<div class="label">${ie(c.name,f,z(c))}</div>`,d`${dt(a,c)}
            ${u.map(y=>d`<i class="block" style=${pt(a,c,y)}></i>`)}
            ${p.map(y=>d`<i class="block present" style=${a.place(y)}></i>`)}`)});return d`<div class="chart ${a.isWide?"wide":""}">${l}${a.renderScale()}</div>
      <ul class="legend small secondary" aria-hidden="true">
        ${t.appliances.some(ct)?d`<li><i class="usual"></i>${o.format.text("usual_hours")}</li>`:m}
        ${n?m:d`<li><i class="present"></i>${o.format.text("current_plan")}</li>`}
      </ul>`}};G.styles=[W,at,ut,_`
      .searching { display: grid; place-items: center; min-height: 160px; text-align: center; }
      .front { display: grid; grid-template-columns: auto 1fr; gap: 2px 6px; direction: ltr; }
      .comforts { display: flex; flex-direction: column; justify-content: space-between; padding: 6px 0; text-align: end; }
      .ends { grid-column: 2; display: flex; justify-content: space-between; }
      .frame { padding: 16px; border: solid var(--divider-color); border-width: 0 0 1px 1px; }
      .points { position: relative; height: 104px; }
      .points svg { position: absolute; width: 100%; height: 100%; overflow: visible; }
      polyline { fill: none; stroke: var(--primary-color); stroke-width: 2; vector-effect: non-scaling-stroke; }
      .dot { position: absolute; width: 32px; height: 32px; margin: -16px; border-radius: 50%; }
      .dot::before {
        content: "";
        position: absolute;
        inset: 10px;
        border: 2px solid var(--primary-color);
        border-radius: 50%;
        background: var(--card-background-color);
      }
      .dot.current::before { border-radius: 0; border-color: var(--primary-text-color); }
      .dot[aria-pressed="true"] { background: color-mix(in srgb, var(--primary-color) 25%, transparent); }
      .dot[aria-pressed="true"]::before { inset: 8px; background: var(--primary-color); }
      input {
        appearance: none;
        display: block;
        width: 100%;
        height: 32px;
        margin: 0;
        background: linear-gradient(var(--divider-color) 0 0) center / 100% 4px no-repeat;
        cursor: pointer;
      }
      ::-webkit-slider-thumb { appearance: none; ${rn} }
      ::-moz-range-thumb { ${rn} }
      .block.present { top: auto; bottom: -2px; }
      .block.present, .legend i.present { height: 3px; background: var(--primary-text-color); }
      .legend { --color: var(--secondary-text-color); }
      .in-use { justify-content: center; min-height: 40px; }
      .in-use ha-icon { color: var(--success-color); }
    `],k([E()],G.prototype,"offers",2),k([E()],G.prototype,"picked",2),k([E()],G.prototype,"failure",2)});var Zn={};var Jn,Xn,on=h(()=>{"use strict";Hr();Ur();Xr();sn();D();Te();Jn=[["appliance-planner-card",ae,"plan"],["appliance-planner-appliance-card",Pe,"appliance"],["appliance-planner-tradeoff-card",G,"tradeoff"],["appliance-planner-habits-card",he,"habits"]],Xn={plan:["plan","tradeoff"],status:["appliance","habits"]};window.customCards??=[];for(let[s,e,t]of Jn)customElements.get(s)||(customElements.define(s,e),window.customCards.push({type:s,preview:!0,getEntitySuggestion(r,n){let{platform:o,translation_key:i=""}=r.entities[n]??{};return o!==$||!Xn[i]?.includes(t)?null:{config:{type:`custom:${s}`,...i==="status"&&{entity:n}}}},get name(){return oe(`picker_${t}`)},get description(){return oe(`picker_${t}_description`)}}))});customElements.whenDefined("home-assistant").then(()=>Promise.resolve().then(()=>(on(),Zn)));
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
lit-html/directive.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
lit-html/directives/live.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
